# shellcheck shell=bash
# installed.sh CHECKOUT BUILD: hides those two folders, then uses what was installed from them.
# tests/checks/package/run calls this in a mount namespace, with the files that it laid out in $HOME.
set -euo pipefail
root=$1 build=$2
unset XDG_CACHE_HOME
installed=$HOME/.local unpacked="$HOME/moved elsewhere"

fail() {
    echo "calc: $*" >&2
    exit 1
}

# shows TEXT COMMAND...: the command succeeds, and TEXT is in its output.
shows() {
    local output
    output=$("${@:2}") || fail "this failed: ${*:2}"
    [[ $output == *"$1"* ]] || fail "expected '$1' from '${*:2}', but got: $output"
}

try_command() {
    local program='letrec f n = if n = 0 then 1 else n * f (n - 1) in f 5'
    case $1 in
        run)
            shows 120 calc run -e "$program"
            shows '1 passed' calc run -e $'#lang pl schlac+\n(test (->nat (* 2 3)) => \'6)'
            ;;
        parse) shows Letrec calc parse -e "$program" ;;
        type) shows '- : int' calc type -e "$program" ;;
        compare) shows y-combinator calc compare "$examples/factorial.calc" ;;
        trace)
            shows 120 calc trace -e "$program"
            shows '<script' calc trace --html - -e "$program"
            ;;
        diagram)
            calc diagram -o knot.svg "$examples/factorial-itself.calc"
            shows '</svg>' cat knot.svg
            ;;
        test) shows ' 0 failed' calc test "$examples/church-numerals.schlac" ;;
        learn)
            rm -rf calc-workbook
            shows 'Hint 1' calc learn --hint
            cp calc-workbook/solutions/1-* calc-workbook/exercises/
            shows '1 of 13 done' calc learn
            ;;
        grade) shows 'agrees with ours' calc grade "$include/calc/stages/booleans.hpp" ;;
        stages) shows arithmetic calc stages ;;
        strategies) shows backpatch calc strategies ;;
        *) fail "installed.sh has no trial of 'calc $1'" ;;
    esac
}

try_prefix() {
    local PATH=$1/bin:$PATH examples=$1/share/doc/calc-course/notes/examples commands command
    local include=$1/include/calc-course
    shows "$1/bin/calc" command -v calc
    commands=$(calc --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p')
    [[ -n $commands ]] || fail "calc --help lists no command"
    for command in $commands; do try_command "$command"; done

    shows letrec man -M "$1/share/man" calc
    # shellcheck disable=SC2016
    shows calc bash -c 'source "$0" && complete -p calc' "$1/share/bash-completion/completions/calc"
}

# Each public header compiles alone, and between them they need every header that was installed.
try_headers() {
    local header include=$installed/include/calc-course
    for header in calc terms value stages/{arithmetic,booleans,functions,recursion,function_assignments} \
        stages/{data,boxes,variables} \
        strategies/{naive,cyclic,backpatch,reevaluate,y_combinator,substitution}; do
        echo "#include <calc/$header.hpp>" |
            "${CXX:-c++}" -std=c++20 -Wall -Wextra -Wpedantic -Werror -I "$include" -fsyntax-only \
                -MD -MF "${header#*/}.needs" -x c++ -
    done
    diff <(grep -oh "$include/[^ ]*" ./*.needs | sort -u) <(find "$include" -type f | sort)
}

# The stages link to nothing. With an arm cut out of one, the compiler is brief and names it.
try_stages() {
    local include=$installed/include/calc-course errors
    local compile=("${CXX:-c++}" -std=c++20 -I "$include")
    "${compile[@]}" -DCATCH_CONFIG_MAIN homework/closures.cpp -o closures
    ./closures
    sed '/(const Iszero& iszero)/,/^        },/d' "$include/calc/stages/recursion.hpp" >no_iszero.cpp
    errors=$("${compile[@]}" -fsyntax-only -w no_iszero.cpp 2>&1) && fail "a missing arm compiled"
    if (($(wc -l <<<"$errors") >= 30)) || [[ $(grep -m 1 error <<<"$errors") != *Iszero* ]]; then
        fail "a missing arm gave: $errors"
    fi
}

mount -t tmpfs none "$build"
mount -t tmpfs none "$root"
[[ ! -e $root/calc && ! -e $build/bin ]] || fail "the checkout is still in sight"

diff -r "$installed" "$unpacked" || fail "the archive differs from the install"
if grep -rlF -e "$root/" -e "$build/" -e "$HOME/" "$installed"; then
    fail "these files hold a path of the build"
fi
if find "$installed" -type d -name calc ! -path '*/calc-course/*' | grep .; then
    fail "a folder of this name belongs to Debian's calc"
fi
try_prefix "$installed"
try_headers
try_stages

rm -r "$installed"
try_prefix "$unpacked"
cmake -S homework -B homework/found --log-level=WARNING -DCMAKE_PREFIX_PATH="$unpacked"
cmake --build homework/found
homework/found/homework
