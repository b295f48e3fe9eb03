# Sourced by the other scripts: installs what they lack, and says so.
# QGIS's bindings belong to the system's Python, which need not be the python3 on PATH.

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
BASE_PYTHON=/usr/bin/python3
VENV=${SOLDNER_VENV:-$ROOT/.venv}
QGIS_PACKAGES=(qgis qgis-providers python3-qgis gdal-bin python3-gdal python3-numpy
    python3-pyproj fonts-dejavu-core)
TOOL_PACKAGES=(python3-venv git xvfb xauth libxtst6 cgi-mapserver fonts-dejavu-core)
# From a venv, Debian 12's pyproj does not find PROJ's data by itself.
export PROJ_DATA=${PROJ_DATA:-/usr/share/proj}
export QT_QPA_PLATFORM=${QT_QPA_PLATFORM:-offscreen}

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

need_packages() {
    local package missing=()
    if ! command -v apt-get >/dev/null; then
        echo "This script installs QGIS with apt, so it needs Debian or Ubuntu." >&2
        exit 1
    fi
    for package in "$@"; do
        dpkg-query -W -f='${Status}' "$package" 2>/dev/null | grep -q 'ok installed' ||
            missing+=("$package")
    done
    [ ${#missing[@]} = 0 ] && return
    echo "Installing from apt: ${missing[*]}"
    as_root apt-get update -qq
    as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

need_qgis() {
    need_packages "${QGIS_PACKAGES[@]}"
    if ! "$BASE_PYTHON" -c 'import qgis.core'; then
        echo "QGIS is installed, but $BASE_PYTHON cannot import it." >&2
        exit 1
    fi
}

# The venv sees the packages of QGIS's Python, so pip leaves QGIS's numpy and pyproj alone.
need_tools() {
    local wanted=$ROOT/scripts/requirements.txt
    [ "$BASE_PYTHON" != /usr/bin/python3 ] || need_packages "${TOOL_PACKAGES[@]}"
    cmp -s "$wanted" "$VENV/requirements.txt" && return
    echo "Installing the test tools into $VENV"
    "$BASE_PYTHON" -m venv --system-site-packages "$VENV"
    "$VENV/bin/python" -m pip install --quiet --requirement "$wanted"
    cp "$wanted" "$VENV/requirements.txt"
}

need_leaflet() {
    command -v npm >/dev/null || need_packages npm
    run_tool leaflet
}

# Chromium and Allmaps' packages, which check the website. They run beside the system's QGIS only.
need_website_checks() {
    local wanted=$ROOT/tests/node installed=$VENV/node
    need_packages chromium
    cmp -s "$wanted/package-lock.json" "$installed/installed.json" && return
    echo "Installing from npm into $installed"
    mkdir -p "$installed"
    cp "$wanted"/package*.json "$installed"
    (cd "$installed" && npm ci --ignore-scripts --no-audit --no-fund --loglevel=error >/dev/null)
    cp "$wanted/package-lock.json" "$installed/installed.json"
}

# The plugin repository blocks a release in which this finds something.
need_detect_secrets() {
    [ -x "$VENV/bin/detect-secrets" ] || "$VENV/bin/python" -m pip install --quiet detect-secrets==1.5.0
}

run_tool() {
    PYTHONPATH=$ROOT/scripts${PYTHONPATH:+:$PYTHONPATH} "$PYTHON" -m "tools.$1" "${@:2}"
}
PYTHON=$BASE_PYTHON
