"""A spreadsheet formula as a tree, and its canonical spelling."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from tvmbot.errors import Span


@dataclass(frozen=True, eq=False)
class Node:
    span: Span


@dataclass(frozen=True, eq=False)
class Constant(Node):
    value: Decimal | date | bool


@dataclass(frozen=True, eq=False)
class Negative(Node):
    operand: Node


@dataclass(frozen=True, eq=False)
class Percentage(Node):
    operand: Node
    signs: int


@dataclass(frozen=True, eq=False)
class Group(Node):
    operand: Node


@dataclass(frozen=True, eq=False)
class Chain(Node):
    """Operators of one precedence, applied from the left."""

    first: Node
    rest: tuple[tuple[str, Node], ...]


@dataclass(frozen=True, eq=False)
class Array(Node):
    #: Row after row.
    items: tuple[Node, ...]


@dataclass(frozen=True, eq=False)
class Call(Node):
    name: str
    #: None is an omitted argument.
    arguments: tuple[Node | None, ...]


def walk(node: Node | None) -> Iterator[Node]:
    """The node and all inside it, from left to right."""
    inside: Iterable[Node | None] = ()
    match node:
        case None:
            return
        case Negative() | Percentage() | Group():
            inside = (node.operand,)
        case Chain():
            inside = (node.first, *(operand for _, operand in node.rest))
        case Array():
            inside = node.items
        case Call():
            inside = node.arguments
    yield node
    for part in inside:
        yield from walk(part)


def spelled(
    node: Node | None, stand_in: Callable[[Node], str | None] = lambda _: None, comma: str = ", "
) -> str:
    """In Excel's English form. `stand_in` may give other text for any part."""

    def spell(part: Node | None) -> str:
        if part is not None and (text := stand_in(part)) is not None:
            return text
        match part:
            case Constant(value=value):
                return _constant(value)
            case Negative(operand=operand):
                return f"-{spell(operand)}"
            case Percentage(operand=operand, signs=signs):
                return spell(operand) + "%" * signs
            case Group(operand=operand):
                return f"({spell(operand)})"
            case Chain(first=first, rest=rest):
                return _chain(spell(first), [(sign, spell(operand)) for sign, operand in rest])
            case Array(items=items):
                return f"{{{','.join(map(spell, items))}}}"
            case Call(name=name, arguments=arguments):
                return f"{name}({comma.join(map(spell, arguments))})"
        return ""

    return spell(node)


def _chain(first: str, rest: list[tuple[str, str]]) -> str:
    # Unspaced, 2000-10-10 would read as a date.
    signs = "".join(sign for sign, _ in rest)
    gap = " " if "--" in signs or "//" in signs else ""
    return first + "".join(f"{gap}{sign}{gap}{operand}" for sign, operand in rest)


def _constant(value: Decimal | date | bool) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, date):
        return f'"{value}"'
    value = value.normalize()
    return f"{value:f}" if -12 < value.adjusted() < 21 else f"{value:E}"
