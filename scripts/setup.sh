# shellcheck shell=bash
# The set-up that the other scripts share. Source it. All that it says goes to standard error.

root=$(cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.." && pwd)
target=${CARGO_TARGET_DIR:-$root/target}

# as_root COMMAND...: runs it with the rights to install packages, if they can be had.
as_root() {
    if [ "$(id -u)" -eq 0 ]; then
        "$@"
    elif [ -t 0 ]; then
        sudo "$@"
    else
        sudo -n "$@"
    fi
}

install_package() {
    if command -v apt-get >/dev/null; then
        # One unreachable source fails the update, though the package may still be had.
        as_root apt-get update -qq
        as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$1"
    elif command -v dnf >/dev/null; then
        as_root dnf install -y "$1"
    elif command -v pacman >/dev/null; then
        as_root pacman -S --noconfirm "$1"
    elif command -v apk >/dev/null; then
        as_root apk add "$1"
    elif command -v brew >/dev/null; then
        brew install "$1"
    fi
}

# need COMMAND PACKAGE PURPOSE: installs PACKAGE if COMMAND is missing, or exits with advice.
need() {
    type -P "$1" >/dev/null && return
    echo "foursq: $1 is missing and $3; installing the package $2" >&2
    # Standard input may hold the user's numbers, which the installer must not eat.
    if [ -t 0 ]; then
        install_package "$2" >&2 || true
    else
        install_package "$2" >&2 </dev/null || true
    fi
    type -P "$1" >/dev/null && return
    echo "foursq: could not install $2. Install it with your package manager" \
        "(on Debian: sudo apt-get install $2), then run this again." >&2
    exit 1
}

# use_python NAME REQUIREMENTS: puts a virtual environment with those packages first on the PATH.
use_python() {
    local environment=$target/python-$1
    need python3 python3 "the $1 run on it"
    if ! cmp -s "$2" "$environment/requirements.txt"; then
        echo "foursq: installing the $1 into $environment" >&2
        python3 -c 'import ensurepip' 2>/dev/null || install_package python3-venv >&2
        python3 -m venv --clear "$environment"
        "$environment/bin/pip" install --quiet --disable-pip-version-check -r "$2" >&2
        cp "$2" "$environment/requirements.txt"
    fi
    PATH=$environment/bin:$PATH
}

# Builds the optimised program, and leaves its path in $foursq.
build_release() {
    foursq=$target/release/foursq
    [ -x "$foursq" ] || echo "foursq: building; the first time takes a few minutes" >&2
    cargo build --release --locked --quiet --manifest-path "$root/Cargo.toml" \
        --target-dir "$target" >&2 </dev/null
}

if ! command -v cargo >/dev/null; then
    echo "foursq: cargo is missing. Install Rust (https://rustup.rs), then run this again." >&2
    exit 1
fi
need cc gcc "GMP's build needs it"
need make make "GMP's build needs it"
need m4 m4 "GMP's build needs it"
