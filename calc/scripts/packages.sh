# shellcheck shell=bash
# The packages that calc is built with, and the way to install them.

packages=(g++ cmake make pkg-config libboost-dev libboost-context-dev libgmp-dev libfmt-dev
    librange-v3-dev libcli11-dev nlohmann-json3-dev libedit-dev)
if [[ $(uname -m) == x86_64 ]]; then packages+=(libxbyak-dev); fi
homebrew_packages=(cmake pkgconf boost gmp fmt range-v3 cli11 nlohmann-json libedit)

say() { printf 'calc: %s\n' "$*" >&2; }

has_apt() { command -v dpkg-query >/dev/null && command -v apt-get >/dev/null; }

# Prints those of its arguments that are not installed, one a line.
missing_packages() {
    local installed package boost=
    installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' | sed -n 's/^installed //p')
    # Two versions of Boost cannot be installed together, so keep to the one that is there.
    if [[ $installed =~ libboost([0-9]+\.[0-9]+)-dev ]]; then boost=${BASH_REMATCH[1]}; fi
    for package in "$@"; do
        case $package in
            libboost*-dev) package=${package%-dev}$boost-dev ;;
            pkg-config) command -v pkg-config >/dev/null && continue ;;
        esac
        grep -qxF -- "$package" <<<"$installed" || echo "$package"
    done
}

# Installs those of its arguments that are missing. Does nothing on a system without apt.
install_packages() {
    has_apt || return 0
    local missing apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
    mapfile -t missing < <(missing_packages "$@")
    ((${#missing[@]} > 0)) || return 0

    say "installing ${missing[*]}"
    ((EUID == 0)) || apt=(sudo "${apt[@]}")
    # One package source that is out of reach need not stop the rest.
    "${apt[@]}" update </dev/null >&2 || true
    if ! "${apt[@]}" install -y --no-install-recommends "${missing[@]}" </dev/null >&2; then
        say "could not install them. As root, run: apt-get install ${missing[*]}"
        return 1
    fi
}

list_packages() {
    if [[ $(uname) == Darwin ]]; then
        say "install the compiler and these Homebrew packages, then try again:"
        printf '    %s\n' "xcode-select --install" "brew install ${homebrew_packages[*]}" >&2
        return
    fi
    say "install what your system calls these Debian packages, then try again:"
    printf '    %s\n' "${packages[@]}" >&2
}
