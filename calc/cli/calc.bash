# shellcheck shell=bash
# Completion for calc. It needs bash 4, and not the bash-completion package.
# What has been typed is only ever compared, and never expanded as `compgen -W` or `eval` would.

# _calc_offer TYPED WORD...: offers each word that starts with what was typed.
_calc_offer() {
    local typed=$1 word
    shift
    for word; do
        if [[ $word == "$typed"* ]]; then COMPREPLY+=("$word"); fi
    done
}

# Bash quotes the names. Where none is found, as after ~ or $HOME, it looks for files itself.
_calc_offer_files() {
    local file
    compopt -o filenames -o default 2>/dev/null
    while IFS= read -r -d '' file; do
        if [[ -e $file ]]; then COMPREPLY+=("$file"); fi
    done < <(shopt -u failglob && printf '%s\0' "${1//\\/}"*)
}

# _calc_offer_stages TYPED PROGRAM
_calc_offer_stages() {
    local number name _
    while read -r number name _; do
        _calc_offer "$1" "$number" "$name"
    done < <("$2" stages 2>/dev/null </dev/null)
}

# _calc_offer_strategies TYPED PROGRAM: completes the last name of a list such as cyclic,back.
_calc_offer_strategies() {
    local earlier=${1%"${1##*,}"} name _
    while read -r name _; do
        if [[ ,$earlier != *,"$name",* ]]; then _calc_offer "$1" "$earlier$name"; fi
    done < <("$2" strategies 2>/dev/null </dev/null)
}

# _calc_offer_features TYPED: completes the last name of a list such as iszero,type.
_calc_offer_features() {
    local earlier=${1%"${1##*,}"} name
    for name in addition multiplication let iszero if functions letrec type-errors unbound-variables; do
        if [[ ,$earlier != *,"$name",* ]]; then _calc_offer "$1" "$earlier$name"; fi
    done
}

# _calc_offer_flags TYPED COMMAND
_calc_offer_flags() {
    _calc_offer "$1" -h --help --json
    case $2 in
    stages | strategies) return ;;
    learn)
        _calc_offer "$1" --exercise --watch --hint --solution
        return
        ;;
    grade)
        _calc_offer "$1" --stage --letrec --to --seed --programs --tests
        _calc_offer "$1" --without --marks --points --timeout --csv --gradescope --jobs
        return
        ;;
    '') _calc_offer "$1" --version ;;
    compare) _calc_offer "$1" --find --plot --sizes ;;
    test) _calc_offer "$1" --with ;;
    parse) _calc_offer "$1" --to ;;
    trace) _calc_offer "$1" --calls --max-lines --html ;;
    diagram) _calc_offer "$1" -o --output --step ;;
    esac
    case $2 in
    '' | run | test | compare | trace | diagram) _calc_offer "$1" --evaluator ;;
    esac
    _calc_offer "$1" -e --stage --syntax --assignment --letrec --max-steps --max-depth --max-memory
}

_calc() {
    local program=${1/#\~\//$HOME/} typed=$2
    local commands=(run parse compare trace diagram type test learn grade stages strategies)
    local command='' has_source='' flag='' word
    COMPREPLY=()

    # `flag` is the one that waits for a value. Bash makes three words of --stage=3.
    for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
        if [[ $flag ]]; then
            [[ $word == = ]] || flag=''
            continue
        fi
        case $word in
        -h | --help | --version | --json | --calls | --watch | --hint | --solution | --tests | --marks | --) ;;
        -e) flag=$word has_source=yes ;;
        -?*) flag=$word ;;
        *)
            if [[ ! $command$has_source && " ${commands[*]} " == *" $word "* ]]; then
                command=$word
            else
                has_source=yes
            fi
            ;;
        esac
    done

    case $flag in
    --stage) _calc_offer_stages "$typed" "$program" ;;
    --letrec | --find) _calc_offer_strategies "$typed" "$program" ;;
    --without) _calc_offer_features "$typed" ;;
    --points) _calc_offer_features "$typed" && compopt -o nospace 2>/dev/null ;;
    --syntax) _calc_offer "$typed" calc ocaml flang schlac ;;
    --assignment) _calc_offer "$typed" list function ;;
    --to)
        _calc_offer "$typed" ocaml calc flang
        [[ $command != parse ]] || _calc_offer "$typed" cpp
        ;;
    -o | --output | --html | --plot | --with | --programs | --evaluator | --csv | --gradescope) _calc_offer_files "$typed" ;;
    '')
        if [[ $typed == -* || $command == stages || $command == strategies ]]; then
            _calc_offer_flags "$typed" "$command"
        else
            [[ $command$has_source ]] || _calc_offer "$typed" "${commands[@]}"
            _calc_offer_files "$typed"
        fi
        ;;
    esac
    return 0
}

complete -F _calc calc
