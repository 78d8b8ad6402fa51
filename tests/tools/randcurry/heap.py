"""The heap of the reference evaluator. The depth of a thing is the number of set functions around its making."""
from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from string import ascii_lowercase
from typing import TypeAlias

from .syntax import Expr, Rule, app


class Unsuitable(Exception):
    """The goal is too expensive, suspends, or has results that a correct implementation could give differently."""


@dataclass(eq=False)
class Cell:
    state: Thunk | Value


@dataclass
class Thunk:
    expr: Expr
    env: Env
    depth: int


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


@dataclass(eq=False)
class Variable:
    depth: int
    match: object  # the use of a functional pattern that it belongs to, or None
    binding: Cell | None = None  # unevaluated only if a functional pattern bound it


@dataclass
class Failure:
    depth: int


Value: TypeAlias = Data | Closure | Variable | Failure
Env: TypeAlias = dict[str, Cell]


def closure(rules: tuple[Rule, ...], env: Env) -> Closure:
    return Closure(rules, len(rules[0].patterns), env)


def resolve(cell: Cell) -> Thunk | Value:
    while isinstance(cell.state, Variable) and cell.state.binding:
        cell = cell.state.binding
    return cell.state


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
