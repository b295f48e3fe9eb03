# Sourced after setup.sh: runs a script of this checkout under QGIS 3.44, in a Debian chroot.

CHROOT=${SOLDNER_CHROOT:-/var/cache/soldner/qgis-3.44}

debian_mirror() {
    local mirror
    mirror=${SOLDNER_MIRROR:-$(apt-get indextargets --format '$(REPO_URI)' \
        'Origin: Debian' 'Label: Debian' | head -n 1)}
    if [ -z "$mirror" ]; then
        echo "No Debian mirror is in the apt sources. Name one in SOLDNER_MIRROR." >&2
        exit 1
    fi
    echo "$mirror"
}

bootstrap_chroot() {
    local mirror file
    need_packages debootstrap debian-archive-keyring
    as_root apt-get update -qq
    mirror=$(debian_mirror)
    echo "Installing Debian forky into $CHROOT"
    as_root mkdir -p "$CHROOT"
    as_root debootstrap --variant=minbase forky "$CHROOT" "$mirror" trixie >/dev/null
    # The chroot reaches the package servers the way its host does.
    for file in /etc/hosts /etc/resolv.conf; do
        as_root cp --dereference --remove-destination "$file" "$CHROOT$file"
    done
    as_root cp /etc/ssl/certs/ca-certificates.crt "$CHROOT/etc/ssl-host.crt"
}

need_chroot() {
    local packages=("${QGIS_PACKAGES[@]}" "${TOOL_PACKAGES[@]}")
    [ "$(cat "$CHROOT/.packages" 2>/dev/null)" = "${packages[*]}" ] && return
    [ -e "$CHROOT/etc/ssl-host.crt" ] || bootstrap_chroot
    # The package lists are those that debootstrap fetched and verified.
    echo "Installing QGIS into $CHROOT"
    enter_chroot env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${packages[@]}" >/dev/null
    echo "${packages[*]}" | as_root tee "$CHROOT/.packages" >/dev/null
}

in_chroot() {
    need_chroot
    enter_chroot "$@"
}

# The mounts live in a private namespace, so they vanish with the command.
enter_chroot() {
    as_root unshare --mount bash -euc '
        chroot=$1 root=$2
        shift 2
        mkdir -p "$chroot/src/soldner" "$chroot/src/shared"
        mount --rbind /proc "$chroot/proc"
        mount --rbind /dev "$chroot/dev"
        mount --bind "$root" "$chroot/src/soldner"
        if [ -d "$root/../shared" ]; then mount --bind "$root/../shared" "$chroot/src/shared"; fi
        exec chroot "$chroot" env -i -C /src/soldner HOME=/root LANG=C.UTF-8 \
            PATH=/usr/sbin:/usr/bin PIP_CERT=/etc/ssl-host.crt PYTHONDONTWRITEBYTECODE=1 \
            ${PIP_INDEX_URL:+PIP_INDEX_URL=$PIP_INDEX_URL} \
            SOLDNER_VENV=/opt/venv SOLDNER_QGIS=3.44 "$@"
    ' enter_chroot "$CHROOT" "$ROOT" "$@"
}

# Given a script and its arguments: if these start with --qgis 3.44, run it there and exit.
maybe_in_chroot() {
    [ "${2:-}" = --qgis ] || return 0
    [ "${3:-}" = 3.44 ] || { echo "--qgis takes 3.44." >&2; exit 2; }
    in_chroot "$1" "${@:4}"
    exit
}
