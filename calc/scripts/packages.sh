# shellcheck shell=bash
# The packages that calc is built with, and the way to install them.

packages=(g++ cmake make pkg-config libboost-dev libboost-context-dev libgmp-dev libfmt-dev
    librange-v3-dev libcli11-dev nlohmann-json3-dev libedit-dev)
homebrew_packages=(cmake pkgconf boost gmp fmt range-v3 cli11 nlohmann-json libedit)

say() { printf 'calc: %s\n' "$*" >&2; }

has_used_apt=false

may_install() {
    [[ ${CALC_SKIP_PACKAGES:-0} == 0 ]] && command -v dpkg-query >/dev/null && command -v apt-get >/dev/null
}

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

is_root() { [[ $(id -u) == 0 ]]; }

# Says what sudo is wanted for, and then lets it ask for the password.
ask_for_root() {
    is_root && return
    command -v sudo >/dev/null || return 1
    say "that takes root, so sudo will run apt-get, and may ask for your password"
    say "to install nothing, press Ctrl-C and try again with CALC_SKIP_PACKAGES=1"
    sudo true
}

apt_install() {
    local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
    is_root || apt=(sudo "${apt[@]}")
    # One package source that is out of reach need not stop the rest.
    "${apt[@]}" update </dev/null >&2 || true
    "${apt[@]}" install -y --no-install-recommends "$@" </dev/null >&2
}

# Installs those of its arguments that are missing, unless there is no apt or the user said not to.
install_packages() {
    may_install || return 0
    local missing
    mapfile -t missing < <(missing_packages "$@")
    ((${#missing[@]} > 0)) || return 0

    say "installing these Debian packages: ${missing[*]}"
    if ! { ask_for_root && apt_install "${missing[@]}"; }; then
        say "could not install them. As root, run: apt-get install ${missing[*]}"
        say "if you have them in some other way, try again with CALC_SKIP_PACKAGES=1"
        return 1
    fi
    has_used_apt=true
}

# calc works without Xbyak, so it is no reason to ask for a password, nor to stop.
install_xbyak_if_possible() {
    may_install && [[ $(uname -m) == x86_64 && -n $(missing_packages libxbyak-dev) ]] || return 0
    if is_root || $has_used_apt; then
        say "installing the optional package libxbyak-dev"
        apt_install libxbyak-dev && return
    fi
    say "going on without the optional package libxbyak-dev, which only makes --letrec compiled faster"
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
