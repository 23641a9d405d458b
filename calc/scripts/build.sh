# shellcheck shell=bash
# What calc/run and tests/run share: bringing a program in build/bin up to date.
#
#     CALC_BUILD_DIR               another folder to build in
#     CALC_CMAKE_OPTIONS           more options for cmake, with spaces between them
#     CALC_SKIP_PACKAGES           1 to install nothing, and build with what is there
#     CMAKE_BUILD_PARALLEL_LEVEL   how many files to compile at once

root=$(CDPATH='' cd -P -- "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
build=${CALC_BUILD_DIR:-$root/build}
[[ $build == /* ]] || build=$PWD/$build
inputs=("$root/CMakeLists.txt" "$root/calc" "$root/tests/stages")
# To the bash of macOS an empty array is unset, so this is expanded with care.
read -ra cmake_options <<<"${CALC_CMAKE_OPTIONS:-}"

# shellcheck source=calc/scripts/packages.sh
source "$root/calc/scripts/packages.sh"

settings() { echo "$root $build ${cmake_options[*]:-}"; }

# A stamp holds the settings of the last good build, and has the time at which that build began.
# Adding or deleting a file changes its folder, so `find` notices that too.
is_up_to_date() {
    local stamp=$build/$1.stamp changed
    [[ -x $build/bin/$1 && -f $stamp && $(<"$stamp") == "$(settings)" ]] &&
        changed=$(find "${inputs[@]}" -name node_modules -prune -o -cnewer "$stamp" -print -quit) && [[ -z $changed ]]
}

cached() { sed -n "s/^$1:INTERNAL=//p" "$build/CMakeCache.txt"; }

# CMake refuses a cache that was made in another place.
forget_old_location() {
    [[ -f $build/CMakeCache.txt ]] || return 0
    if ! [[ $(cached CMAKE_HOME_DIRECTORY) -ef $root && $(cached CMAKE_CACHEFILE_DIR) -ef $build ]]; then
        rm -rf "$build/CMakeCache.txt" "$build/CMakeFiles"
    fi
}

# A build that was killed can leave half-written files, which make would take for finished ones.
discard_unfinished_files() {
    [[ -f $build/unfinished ]] || return 0
    find "$build" -type f -newer "$build/unfinished" \
        \( -name '*.o' -size 0 -o -name '*.a' -o -name '*.gch' -o -name calc -o -name 'calc_test*' \) \
        -delete
}

# A compiler for each core, as long as each can have a gigabyte.
job_count() {
    local count gigabytes
    count=$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)
    gigabytes=$(LC_ALL=C free -g 2>/dev/null | awk '/^Mem:/ { print $NF }') || true
    if [[ -n $gigabytes ]] && ((gigabytes < count)); then count=$gigabytes; fi
    echo $((count > 0 ? count : 1))
}

# Runs a command. Its output is shown as it comes on a terminal, and elsewhere only if it fails.
logged() {
    if [[ -t 2 ]]; then
        "$@" >&2
    elif ! "$@" >"$build/build.log" 2>&1; then
        cat "$build/build.log" >&2
        return 1
    fi
}

compile() {
    if [[ $(uname) == Darwin ]] && command -v brew >/dev/null; then
        # Homebrew keeps its libedit apart, since macOS has an older one.
        PKG_CONFIG_PATH=$(brew --prefix)/opt/libedit/lib/pkgconfig:${PKG_CONFIG_PATH:-}
        export PKG_CONFIG_PATH
    fi
    if ! logged cmake -S "$root" -B "$build" --log-level=WARNING ${cmake_options[@]+"${cmake_options[@]}"}; then
        may_install || list_packages
        return 1
    fi
    logged cmake --build "$build" --target "$1" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(job_count)}"
}

rebuild() {
    install_packages "${packages[@]}" || exit 2
    install_xbyak_if_possible
    say "building $1 in $build (the first time can take a few minutes)"
    rm -f "$build/$1.stamp"
    forget_old_location
    discard_unfinished_files
    settings >"$build/unfinished"
    if ! compile "$1"; then
        rm "$build/unfinished" # It stopped in good order, so its files are whole.
        say "the build failed"
        exit 2
    fi
    mv "$build/unfinished" "$build/$1.stamp"
}

# Standard input and standard output are left untouched, for the program.
bring_up_to_date() {
    if is_up_to_date "$1"; then return; fi
    mkdir -p "$build"
    (
        if command -v flock >/dev/null && ! flock --nonblock 9; then
            say "waiting for another build in $build"
            flock 9
        fi
        is_up_to_date "$1" || rebuild "$1"
    ) 9>"$build/lock" </dev/null >&2
}
