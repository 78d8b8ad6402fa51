"""The heap of the reference evaluator. The depth of a thing is the number of set functions around its making."""
from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from string import ascii_lowercase
from typing import Any, TypeAlias

from .syntax import Expr, Rule, app


class Unsuitable(Exception):
    """The goal is too expensive, suspends, or has results that a correct implementation could give differently."""


@dataclass(eq=False)
class Cell:
    state: Thunk | Outcome
    depth: int | None = None  # None if the state never changes


@dataclass
class Thunk:
    expr: Expr
    env: Env


@dataclass
class Data:
    tag: str | int
    fields: tuple[Cell, ...] = ()


@dataclass
class Closure:
    code: str | tuple[Rule, ...]  # the name of a constructor or a primitive, or rules
    arity: int
    env: Env
    args: tuple[Cell, ...] = ()
    default: Rule | None = None


@dataclass
class Values:
    """A set. It is a function of its arguments, so each use may search on its own."""
    function: Expr  # evaluated inside, where its variables must have ground values already
    env: Env
    args: tuple[Cell, ...]


@dataclass(eq=False)
class Variable:
    depth: int
    birth: int  # the number of steps before its making
    match: object  # the use of a functional pattern that it belongs to, or None
    binding: Cell | None = None  # unevaluated only if a functional pattern bound it
    matched: Cell | None = None  # the part of an argument that its pattern last bound it to


@dataclass
class Failure:
    depths: frozenset[int]  # where it arose; several for the end of a set that met several


@dataclass
class Need:
    """Ends a branch of a search that needs a thunk from outside, or a variable narrowed to the type of a tag."""
    subject: Cell | Variable
    tag: str | None = None
    is_avoidable: bool = False  # a search further in may stop before it gets here


@dataclass
class Waiting:
    """A computation that can go on when one of the variables is bound."""
    variables: tuple[Variable, ...]
    resume: Callable[[], Iterator[Any]]
    is_stuck: bool = False  # a thread in it has come to `unpruned`


Value: TypeAlias = Data | Closure | Values | Variable
Stop: TypeAlias = Failure | Need | Waiting
Outcome: TypeAlias = Value | Stop
Env: TypeAlias = dict[str, Cell]

TRUE = Data("True")


def closure(rules: tuple[Rule, ...], env: Env, default: Rule | None = None) -> Closure:
    return Closure(rules, len(rules[0].patterns), env, (), default)


def resolve(cell: Cell) -> Thunk | Outcome:
    while isinstance(cell.state, Variable) and cell.state.binding:
        cell = cell.state.binding
    return cell.state


def is_matched(cell: Cell) -> bool:
    """Whether it is a variable of a functional pattern that stands for a part of an argument."""
    state = cell.state
    return isinstance(state, Variable) and state.binding is not None and state.binding is state.matched


def variables(cell: Cell) -> Iterator[Variable]:
    """The unbound variables of a normalised cell."""
    value = resolve(cell)
    if isinstance(value, Variable):
        yield value
    elif isinstance(value, Data):
        for field in value.fields:
            yield from variables(field)


def read_back(cell: Cell, names: dict[Variable, str] | None = None) -> Expr:
    """The term in a normalised cell. It may have variables only if there is a table for their names."""
    value = resolve(cell)
    if isinstance(value, Variable) and names is not None:
        rounds, letter = divmod(len(names), len(ascii_lowercase))
        return names.setdefault(value, f"_{ascii_lowercase[letter]}{rounds or ''}")
    if not isinstance(value, Data):
        raise Unsuitable
    return app(value.tag, *(read_back(field, names) for field in value.fields))
