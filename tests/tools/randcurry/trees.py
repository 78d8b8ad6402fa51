"""Walks over the expressions of a program. Patterns are not expressions."""
from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import TypeAlias

from .syntax import App, Case, Definition, Expr, Guarded, Lambda, Let, Rule, Typed

Change: TypeAlias = Callable[[Expr], Expr]


def map_rules(rules: Sequence[Rule], change: Change) -> tuple[Rule, ...]:
    return tuple(Rule(rule.patterns, change(rule.body)) for rule in rules)


def map_bodies(d: Definition, change: Change) -> Definition:
    return replace(d, rules=map_rules(d.rules, change), default=d.default and map_rules([d.default], change)[0])


def map_children(expr: Expr, change: Change) -> Expr:
    """A function that is called by its name is a part of the call, and no child."""
    match expr:
        case App(head, args):
            return App(head if isinstance(head, str) else change(head), tuple(map(change, args)))
        case Lambda(rule):
            return Lambda(map_rules([rule], change)[0])
        case Let(definitions, body):
            return Let(tuple(map_bodies(d, change) for d in definitions), change(body))
        case Case(flexible, subject, rules):
            return Case(flexible, change(subject), map_rules(rules, change))
        case Typed(inner, t):
            return Typed(change(inner), t)
        case Guarded(test, body):
            return Guarded(change(test), change(body))
    return expr


def children(expr: Expr) -> list[Expr]:
    found: list[Expr] = []

    def collect(child: Expr) -> Expr:
        found.append(child)
        return child
    map_children(expr, collect)
    return found


def names_in(expr: Expr) -> Iterator[str]:
    """Also those in patterns, which may call functions."""
    match expr:
        case str(name) | App(str(name), _):
            yield name
        case Let(definitions, _):
            yield from (name for d in definitions for name in names_in_patterns(d))
    for child in children(expr):
        yield from names_in(child)


def names_in_patterns(d: Definition) -> Iterator[str]:
    return (name for rule in d.rules for pattern in rule.patterns for name in names_in(pattern))


def names_in_definition(d: Definition) -> Iterator[str]:
    yield from names_in_patterns(d)
    for rule in (*d.rules, d.default) if d.default else d.rules:
        yield from names_in(rule.body)


def reachable(functions: Sequence[Definition], roots: Sequence[Definition]) -> list[Definition]:
    """A function may use earlier ones only."""
    names = {name for root in roots for name in names_in_definition(root)}
    for d in reversed(functions):
        if d.name in names:
            names.update(names_in_definition(d))
    return [d for d in functions if d.name in names]
