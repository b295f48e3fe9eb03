# Sourced after setup.sh: other versions of QGIS and GDAL, from conda-forge and without root.

ENVIRONMENTS=${SOLDNER_ENVIRONMENTS:-${XDG_CACHE_HOME:-$HOME/.cache}/soldner}

find_conda() {
    local program
    for program in micromamba mamba conda; do
        command -v "$program" && return
    done
    echo "This run takes its packages from conda-forge, and needs micromamba, mamba or conda" \
        "on PATH. None is there. Plain scripts/test needs only apt." >&2
    return 1
}

# Given a name and packages: builds that environment unless it is there, and activates it.
use_environment() {
    local prefix=$ENVIRONMENTS/$1 conda script
    shift
    if [ "$(cat "$prefix/.packages" 2>/dev/null)" != "$*" ]; then
        conda=$(find_conda)
        echo "Installing from conda-forge into $prefix: $*"
        rm -rf "$prefix"
        "$conda" create --yes --quiet --prefix "$prefix" --override-channels \
            --channel conda-forge "$@" >/dev/null
        echo "$*" >"$prefix/.packages"
    fi
    unset PROJ_DATA
    export CONDA_PREFIX=$prefix PATH=$prefix/bin:$PATH
    set +u
    for script in "$prefix"/etc/conda/activate.d/*.sh; do source "$script"; done
    set -u
    # Activation lets PROJ fetch grids. Tests stay off the network, and so run without BETA2007.
    export PROJ_NETWORK=OFF
    BASE_PYTHON=$prefix/bin/python VENV=$prefix/venv
}

# Given the script's arguments: sets up the QGIS that they ask for, and leaves the rest in REST.
choose_qgis() {
    REST=("$@")
    if [ "${1:-}" != --qgis ]; then
        need_qgis
    elif [ "${2:-}" = 3.44 ]; then
        REST=("${@:3}")
        { command -v xvfb-run && command -v mapserv; } >/dev/null || need_packages "${TOOL_PACKAGES[@]}"
        use_environment qgis-3.44 qgis=3.44 pyproj
    else
        echo "--qgis takes 3.44." >&2
        exit 2
    fi
    need_tools
}
