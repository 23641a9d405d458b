"""Stage 4 in Python, as a command for the grader:  calc grade -- python3 evaluator.py"""

import re
import sys
from collections.abc import Iterator
from typing import Any

FIELDS = {"Constant": 1, "Variable": 1, "Iszero": 1, "Let": 3, "If": 3, "Letrec": 3}  # Others: 2.


def read(words: Iterator[str]) -> Any:
    word = next(words)
    if word[0].isupper():
        return (word, *[read(words) for _ in range(FIELDS.get(word, 2))])
    return word if word[0] == "'" else int(word)


def expect(kind: type, value: Any) -> Any:
    if type(value) is not kind:
        raise TypeError(f"expected {kind.__name__}")
    return value


def evaluate(t: Any, g: dict[str, Any]) -> Any:
    match t:
        case "Constant", x:
            return x
        case "Multiplication", t1, t2:
            return expect(int, evaluate(t1, g)) * expect(int, evaluate(t2, g))
        case "Addition", t1, t2:
            return expect(int, evaluate(t1, g)) + expect(int, evaluate(t2, g))
        case "Variable", var:
            return g[var]
        case "Let", var, t1, t2:
            return evaluate(t2, g | {var: evaluate(t1, g)})
        case "Iszero", t1:
            return expect(int, evaluate(t1, g)) == 0
        case "If", t1, t2, t3:
            return evaluate(t2 if expect(bool, evaluate(t1, g)) else t3, g)
        case "Lambda", arg_var, body:
            return arg_var, body, g
        case "Apply", t1, t2:
            argument = evaluate(t2, g)
            arg_var, body, savedg = expect(tuple, evaluate(t1, g))
            return evaluate(body, savedg | {arg_var: argument})
        case "Letrec", var, t1, t2:
            arg_var, body, savedg = expect(tuple, evaluate(t1, g))
            knot = dict(savedg)  # A copy, since the closure may have other names too.
            closure = knot[var] = arg_var, body, knot
            return evaluate(t2, g | {var: closure})


for line in sys.stdin:
    try:
        value = evaluate(read(iter(re.findall(r"'.'|-?\w+", line))), {})
        print("<closure>" if type(value) is tuple else str(value).lower())
    except (KeyError, TypeError, RecursionError) as problem:
        print("error:", problem)
