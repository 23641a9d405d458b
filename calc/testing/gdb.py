"""Makes a plain file easy to debug. Compile with -g, and in gdb: source calc/testing/gdb.py

`print` shows what `<<` would, up to the length that `set print elements` allows. `backtrace`, `up`,
`down`, `step`, `next` and `finish` pass over the helpers. This needs gdb 12 or later.
"""

import linecache
import re
import struct
import sys
from collections.abc import Iterator
from decimal import Decimal
from functools import cache
from types import SimpleNamespace
from typing import Any

gdb: Any = sys.modules["gdb"]  # To a type checker, `import gdb` would mean this very file.
Value = Any
Type = Any
Frame = Any

LIBRARY_NAME = r"(std|boost|ranges|__gnu_cxx|calc::helpers)::"
LIBRARY_FILE = (r"(^|/)calc/(stages/helpers|testing)/|^/usr/include/(?!calc)"
                r"|/include/(c\+\+|boost|range|catch2)/|/(libc|libm|libstdc\+\+|libgcc_s)\.so")
# The library functions that may call the student's code: they are given a lambda or a function.
CALLS_BACK = r"lambda|\$_\d|std::(function|_Function_handler)<|helpers::(match|lookup)<|::visit"


def outline(name: str) -> str:
    """A C++ name without what it has in brackets: a::list<int>::size() gives a::list::size."""
    name, count = re.subn(r"(?<!operator)(?<!operator<)<[^<>]*>|\([^()]*\)|\[abi:\w+\]", "", name)
    return outline(name) if count else name.removeprefix("::")


def kind(of: Type) -> str:
    """Such as calc::helpers::sum or std::optional, whatever the type's alias and arguments."""
    return re.sub(r"::__\w+", "", (of.strip_typedefs().tag or "").partition("<")[0])


def fields(of: Type) -> list[Any]:
    return [each for each in of.strip_typedefs().fields() if hasattr(each, "bitpos")]


def members(value: Value) -> list[Value]:
    """The data members in order, with those of base classes. Libraries may rename them."""
    return [member for each in fields(value.type)
            for member in (members(value[each]) if each.is_base_class else [value[each]])]


def code(value: Value) -> Any:
    return value.type.strip_typedefs().code


def pointer(value: Value) -> Value:
    """The pointer inside a name, list, cell, recursive_wrapper or shared_ptr."""
    return value if code(value) == gdb.TYPE_CODE_PTR else pointer(members(value)[0])


def choices(union: Value) -> list[Value]:
    return [choice for each in members(union)
            for choice in (choices(each) if code(each) == gdb.TYPE_CODE_UNION else [each])]


def held(variant: Value) -> Value:
    """A variant2 has an index, which counts from 1, and one or two unions of its alternatives."""
    [index] = [int(each) for each in members(variant) if code(each) == gdb.TYPE_CODE_INT]
    unions = [each for each in members(variant) if code(each) != gdb.TYPE_CODE_INT]
    # Of two unions, a newer Boost chooses by the index's last bit, and an older one by its sign.
    if code(unions[0]) == gdb.TYPE_CODE_ARRAY:
        union, index = unions[0][index % 2], index // 2
    else:
        union, index = unions[index < 0], abs(index)
    return dict(enumerate(choices(union)[1:], 1))[index]


@cache
def all_sums() -> str:
    return str(gdb.execute("info types -q ^calc::helpers::sum<.*>$", to_string=True))


def is_plain_struct(of: Type) -> bool:
    return (of.code == gdb.TYPE_CODE_STRUCT and not re.match(LIBRARY_NAME + "|$", kind(of))
            and len(fields(of)) <= 5
            and not any(each.is_base_class or each.artificial for each in fields(of)))


def is_ours(of: Type) -> bool:
    """Whether this is a helper's type, a constructor of some sum, or is made of those."""
    of = of.strip_typedefs()
    if re.fullmatch("calc::helpers::(sum|list|name|integer|cell)", kind(of)):
        return True
    if kind(of) in ("calc::helpers::shared", "std::pair", "std::optional", "std::function"):
        return "calc::helpers::" in of.tag.partition("<")[2]
    return is_plain_struct(of) and (any(is_ours(each.type) for each in fields(of)) or
                                    bool(re.search(f"[< ]{re.escape(of.tag)} ?[,>]", all_sums())))


def characters(address: Value) -> bytes:
    """A libstdc++ string starts with a pointer and a length. Clang does not describe the type."""
    start, size = (int(address.cast(gdb.lookup_type("long").pointer())[i]) for i in (0, 1))
    return bytes(gdb.selected_inferior().read_memory(start, min(size, room()))) if size else b""


def quoted(text: bytes, quote: str) -> str:
    escapes = {c: f"\\{c:03}" for c in [*range(32), 127]}
    escapes |= {ord(c): "\\" + e for c, e in zip("\n\t\r\b\\" + quote, "ntrb\\" + quote)}
    return quote + text.decode(errors="replace").translate(escapes) + quote


def real(x: float, form: str) -> str:
    """The shortest text that reads back as x, as std::to_chars writes it."""
    texts = (f"{x:.{digits}e}" for digits in range(17))
    short = next((t for t in texts if struct.pack(form, float(t)) == struct.pack(form, x)), str(x))
    fixed = f"{x:.0f}" if x.is_integer() else f"{Decimal(short):f}"
    text = short if "n" in short else min(fixed, short, key=len)
    return text if re.search("[.en]", text) else text + "."


def pieces(value: Value, alone: bool, depth: int, inside: frozenset[Any]) -> Iterator[str]:
    """Follows helpers/print.hpp. It is lazy, so only what is shown is read from the program."""
    def part(of: Value, alone: bool = False) -> Iterator[str]:
        return pieces(of, alone, depth + 1, inside)

    def unless_cycle(of: Value) -> Iterator[str]:
        key = int(of.address), str(of.type.strip_typedefs().unqualified())
        return iter(["<cycle>"]) if key in inside else pieces(of, False, depth + 1, inside | {key})

    def joined(start: str, parts: Any, separator: str, end: str) -> Iterator[str]:
        yield start
        for place, each in enumerate(parts):
            yield separator if place else ""
            yield from each
        yield end

    def applied(head: str, parts: list[Value]) -> Iterator[str]:
        rest = part(parts[0], True) if len(parts) == 1 else joined("(", map(part, parts), ", ", ")")
        return joined("(" * alone, [[head], rest], " ", ")" * alone) if parts else iter([head])

    def number(digits: str) -> list[str]:
        return [f"({digits})" if alone and digits[0] == "-" else digits]

    def elements(rest: Value) -> Iterator[Value]:
        while int(pointer(rest)):
            head, rest = members(pointer(rest).dereference())
            yield head

    of = value.type.strip_typedefs().unqualified()
    what = kind(of).removeprefix("calc::helpers::")
    if depth > 200:
        yield "..."
    elif what == "sum" or (what == "shared" and fields(of)[0].is_base_class):
        inner = held(value)
        while kind(inner.type) in ("std::shared_ptr", "boost::recursive_wrapper"):
            inner = pointer(inner).dereference()
        yield from part(inner, alone)
    elif what == "name":
        text = characters(pointer(value)) if int(pointer(value)) else b""
        yield quoted(text, "'" if len(text) == 1 else '"')
    elif what == "integer":
        yield from part(members(value)[0], alone)
    elif what == "list":
        yield from joined("[", map(unless_cycle, elements(value)), "; ", "]")
    elif what == "cell":
        yield from joined("{contents = ", [unless_cycle(pointer(value).dereference())], "", "}")
    elif what == "std::pair":
        yield from joined("(", map(part, members(value)), ", ", ")")
    elif what == "std::optional":
        union, is_full = members(members(value)[0])
        yield from applied("Some", members(union)[-1:]) if is_full else ["None"]
    elif what == "std::function":
        yield "<fun>"
    elif what == "std::basic_string":
        yield quoted(characters(value.address), '"')
    elif what in ("std::vector", "std::deque", "std::list") and gdb.default_visualizer(value):
        children = gdb.default_visualizer(value).children()
        yield from joined("[", (part(gdb.Value(each)) for _, each in children), "; ", "]")
    elif of.code == gdb.TYPE_CODE_BOOL:
        yield "true" if value else "false"
    elif of.name == "char":
        yield quoted(bytes([int(value) % 256]), "'")
    elif of.code in (gdb.TYPE_CODE_INT, gdb.TYPE_CODE_ENUM):
        named = of.fields() if of.code == gdb.TYPE_CODE_ENUM and 0 <= int(value) < 32 else []
        names = [each.name.split("::")[-1] for each in named if each.enumval == int(value)]
        yield from names[:1] or number(str(int(value)))
    elif of.code == gdb.TYPE_CODE_FLT:
        yield from number(real(float(value), "f" if of.sizeof == 4 else "d"))
    elif is_plain_struct(of):
        yield from applied(re.sub(r"(\w|\([^()]*\))*::| ", "", of.tag), members(value))
    else:
        yield "<abstr>"


def room() -> int:
    return int(gdb.parameter("print elements") or 100_000)


def shown(value: Value) -> str:
    text = ""
    try:
        for piece in pieces(value, False, 0, frozenset()):
            text += piece
            if len(text) > room():
                text = text[:room()] + "..."
                break
    except (gdb.error, LookupError, ValueError, OverflowError, TypeError):
        text += "<unreadable>"  # Most often a variable whose line has not been reached.
    return text.encode(gdb.target_charset(), "replace").decode(gdb.target_charset())


def printer_for(value: Value) -> Any:
    if code(value) in (gdb.TYPE_CODE_REF, gdb.TYPE_CODE_RVALUE_REF):
        if value.is_optimized_out or not is_ours(value.type.strip_typedefs().target()):
            return None
        value = value.referenced_value()
    return SimpleNamespace(to_string=lambda: shown(value)) if is_ours(value.type) else None


def add_printer(objfile: Any) -> None:
    """A global printer would lose a binding to libstdc++'s printer for std::pair."""
    objfile.pretty_printers.insert(0, printer_for)
    all_sums.cache_clear()


def is_hidden(frame: Frame) -> bool:
    """Whether the frame is a library's, or a constructor or destructor that the compiler wrote."""
    place, function = frame.find_sal(), frame.function()
    if not (place.symtab and function):
        return True
    name, file = outline(function.name), f"{place.symtab.fullname()} {gdb.solib_name(frame.pc())}"
    is_special = re.search(r"~|\b(\w+)::\1$|^$|::$", name) and function.line in (0, place.line)
    return bool(is_special or re.match(LIBRARY_NAME, name) or re.search(LIBRARY_FILE, file))


def nearest_own(frame: Frame, direction: str = "older") -> Frame:
    while frame and is_hidden(frame):
        frame = getattr(frame, direction)()
    return frame


def describe(frame: Frame) -> tuple[str, list[Any]]:
    """A short name, such as calc::recursion::eval[Let] for an arm of eval, and the parameters."""
    name, *arm = re.split(r"(?:^|::)(?:\{lambda|\$_\d|operator$)", outline(frame.name() or "??"))
    blocks = [] if is_hidden(frame) else [frame.block()]
    while blocks and blocks[-1].superblock:
        blocks.append(blocks[-1].superblock)
    if not (functions := [each for each in blocks if each.function]):
        return name, []
    parameters = [p for p in functions[0] if p.is_argument and p.name not in ("this", "__closure")]
    types = ", ".join(re.findall(r"\w+", outline(str(p.type)))[-1] for p in parameters if arm)
    name = name or outline(functions[-1].function.name)  # GCC may call an arm just operator().
    return f"{name}[{types}]" if arm else name, parameters


def own_frames(frames: Iterator[Any]) -> Iterator[Any]:
    for each in (each for each in frames if not is_hidden(each.inferior_frame())):
        name, parameters = describe(each.inferior_frame())
        shown = [SimpleNamespace(symbol=lambda p=p: p, value=lambda: None) for p in parameters]
        each.function, each.frame_args, each.address = name.__str__, shown.copy, lambda: None
        yield each


def announce(frame: Frame, start: str = "") -> None:
    """Stands in for gdb's line about a frame, in which the name cannot be shortened."""
    (name, parameters), place = describe(frame), frame.find_sal()
    values = ", ".join(f"{p.name}={p.value(frame).format_string(summary=True)}" for p in parameters)
    where = f" at {place.symtab.filename}:{place.line}" if place.symtab else ""
    print(f"{start}{name} ({values}){where}")


def interruption() -> str:
    """gdb's sentence on the breakpoint or signal that stopped the program, if one did."""
    report = gdb.execute("info program", to_string=True)
    return "".join(re.findall(r"It stopped (?:at breakpoint \d|\w+ signal).*\n", report))


class Catch(gdb.Breakpoint):  # type: ignore[misc]
    """Ends a step at the `catch` of an exception that leaves it. gdb alone may let it run on."""

    def stop(self) -> bool:
        return not self.start.is_valid() or bool(self.start == gdb.newest_frame().older())


class Hooks:
    """Carries a command on to the student's code. gdb's `skip` would skip the arms with `match`."""

    command, is_busy = "", False
    catch: Any = None

    def reset(self, frame_info: str = "auto", is_quiet: bool = False) -> None:
        if self.catch:
            self.catch.delete()
        self.command, self.is_busy, self.catch = "", False, None
        gdb.set_parameter("print frame-info", frame_info)
        gdb.set_parameter("suppress-cli-notifications", is_quiet)

    def before(self, command: str) -> None:
        if not self.is_busy and gdb.selected_thread():
            self.reset("source-line", is_quiet=command in ("up", "down", "frame"))
            self.frame = gdb.newest_frame() if command in ("step", "next") else gdb.selected_frame()
            self.command, self.line = command, self.frame.find_sal().line
            self.history = gdb.history_count()
            if command in ("step", "next", "finish"):
                self.catch = Catch("__cxa_begin_catch", internal=True)
                self.catch.start = self.frame

    def must_go_on(self) -> bool:
        if not (self.command and gdb.selected_thread()) or interruption():
            return False
        if is_hidden(frame := gdb.newest_frame()):
            return True
        place = frame.find_sal()  # Clang visits the first line of every arm before it calls one.
        is_arm = linecache.getline(place.symtab.fullname(), place.line).lstrip().startswith("[&]")
        return bool(frame == self.frame and (place.line == self.line or is_arm))

    def next_move(self, frame: Frame) -> str:
        if not nearest_own(frame):
            return "continue"
        may_call_back = self.command == "step" and re.search(CALLS_BACK, frame.name() or "")
        if is_hidden(frame) and not may_call_back and frame.type() != gdb.INLINE_FRAME:
            return f"until *{frame.older().pc()}"  # Like `finish`, but adds no value to $1, $2...
        return "step" if self.command == "step" else "next"

    def at_stop(self) -> None:
        """Runs before gdb reports a stop. If the program moves on here, gdb reports nothing."""
        self.is_busy, has_moved = True, False
        has_result = self.command == "finish" and gdb.history_count() > self.history
        while self.must_go_on():
            gdb.set_parameter("suppress-cli-notifications", has_moved := True)
            gdb.execute(self.next_move(gdb.newest_frame()))
        frame = gdb.newest_frame() if gdb.selected_thread() else None
        is_short = not frame or not (self.command or re.search("[<(]", frame.name() or ""))
        if not is_short and not (self.command and frame == self.frame):
            announce(frame)
        if has_moved and frame:
            gdb.execute("with print address off -- frame\ndisplay")
            print(interruption(), end="")
            if has_result:
                print(f"Value returned is ${gdb.history_count()} = {gdb.history(0)}")
        self.reset("auto" if is_short else "source-line")

    def after_selecting(self) -> None:
        if self.is_busy or not self.command:
            return
        self.is_busy, frame = True, gdb.selected_frame()
        if self.command != "frame":
            frame = nearest_own(frame, "older" if self.command == "up" else "newer") or self.frame
        frame.select()
        announce(frame, f"#{frame.level():<2} ")
        if self.command != "frame" or frame != self.frame:  # Otherwise gdb has shown the line.
            gdb.execute("with print address off -- frame")
        self.reset()


if "calc" not in gdb.frame_filters:
    calc_hooks = Hooks()
    gdb.frame_filters["calc"] = SimpleNamespace(priority=100, enabled=True, filter=own_frames)
    for objfile in gdb.objfiles():
        add_printer(objfile)
    gdb.events.before_prompt.connect(calc_hooks.reset)  # A command that fails runs no later hook.
    gdb.events.new_objfile.connect(lambda event: add_printer(event.new_objfile))
    calls = {"hook-stop": "at_stop()", "hook-backtrace": "reset()"}
    calls |= {f"hook-{c}": f"before('{c}')" for c in "step next finish up down frame".split()}
    calls |= {f"hookpost-{c}": "after_selecting()" for c in ("up", "down", "frame")}
    for hook, call in calls.items():
        gdb.execute(f"define {hook}\npython calc_hooks.{call}\nend")
