# shellcheck shell=bash
# Runs a Catch2 program's tests on all the cores, each test in a process of its own.

# list_tests PROGRAM [FILTER...]: one name a line. Catch2 2 exits with the count.
list_tests() {
    local listing=(--list-tests --verbosity quiet)
    if [[ $("$1" --help) == *--list-test-names-only* ]]; then listing=(--list-test-names-only); fi
    "$@" --order decl "${listing[@]}" || true
}

# The same, with the slow tests in front, so that no core is left working alone at the end.
slowest_first() {
    local chosen
    chosen=$(list_tests "$@")
    [[ -n $chosen ]] || return 0
    {
        { list_tests "$1" '[longest]' && list_tests "$1" '[compiles],[pages]'; } | grep -Fx -- "$chosen" || true
        echo "$chosen"
    } | awk '!seen[$0]++'
}

# run_test PROGRAM FOLDER NUMBER NAME: leaves the output in FOLDER, as NUMBER.passed,
# NUMBER.failed or NUMBER.skipped.
run_test() {
    local log=$2/$3 ending=passed filter
    # shellcheck disable=SC2001 # Bash 3 cannot refer to the match.
    filter=$(sed 's/[][\\,"*~]/\\&/g; s/^-/\\-/' <<<"$4")
    { "$1" "$filter" </dev/null; } >"$log" 2>&1 && grep -q '[0-9] passed, 0 failed' "$log" || ending=failed
    if [[ $ending == failed ]]; then
        printf 'failed: %s\n' "$4" >>"$log"
    elif grep -q ' 0 failed, [0-9]* skipped$' "$log"; then
        ending=skipped
    fi
    mv "$log" "$log.$ending"
    if [[ -t 2 ]]; then printf . >&2; fi
}

# run_in_parallel JOBS PROGRAM [FILTER...]: ends the script, with 1 if any test failed.
run_in_parallel() {
    local jobs=$1 program=$2 names total passed skipped note=
    names=$(slowest_first "${@:2}")
    # With one test or none, there is nothing to share out, and the program can speak for itself.
    [[ $names == *$'\n'* ]] || exec "${@:2}"

    total=$(grep -c '' <<<"$names")
    echo "calc: running $total tests, $jobs at a time" >&2
    logs=$(mktemp -d)
    trap 'rm -rf "$logs"' EXIT
    export -f run_test
    awk '{ print NR; print }' <<<"$names" | tr '\n' '\0' |
        xargs -0 -n 2 -P "$jobs" bash -c 'run_test "$@"' bash "$program" "$logs" || true
    if [[ -t 2 ]]; then echo >&2; fi

    # A failed test's own count is left out, so that the only one is that of the whole run.
    find "$logs" -name '*.failed' -exec sed -E '/^[0-9]+ passed, [0-9]+ failed$/d' {} +
    find "$logs" -name '*.skipped' -exec sed -n '/^skipped, /p' {} + | sort -u
    passed=$(find "$logs" -name '*.passed' | awk 'END { print NR }')
    skipped=$(find "$logs" -name '*.skipped' | awk 'END { print NR }')
    if ((skipped > 0)); then note=", $skipped skipped"; fi
    echo "$passed passed, $((total - passed - skipped)) failed$note"
    exit $((passed + skipped == total ? 0 : 1))
}
