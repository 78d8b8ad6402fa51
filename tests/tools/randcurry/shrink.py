"""Makes a program with one goal smaller, as long as it differs from the reference."""
from __future__ import annotations

import time
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

from .checks import Fault, Plan, against_reference
from .heap import Unsuitable
from .programs import Program
from .reference import machine_for, solved
from .syntax import App, Case, Definition, Expr, Let, Rule, Type
from .trees import children, map_children, reachable

T = TypeVar("T")
LEAVES: list[Expr] = [0, "True"]
# What the evaluator raises for a program with a wrong type or an unknown name. The compiler rejects the rest.
ILL_FORMED = (AssertionError, KeyError, IndexError, TypeError, ValueError)


def without_one(items: Sequence[T]) -> Iterator[tuple[T, ...]]:
    return ((*items[:n], *items[n + 1:]) for n in range(len(items)))


def with_child(expr: Expr, place: int, child: Expr) -> Expr:
    others = children(expr)
    others[place] = child
    return map_children(expr, lambda _: others.pop(0))


def smaller(expr: Expr) -> Iterator[Expr]:
    """The largest steps come first. Many of them break the types."""
    if not isinstance(expr, int) and expr != "True":
        yield from LEAVES
    if not (isinstance(expr, App) and expr.head in ("$##", "$#") and expr.args[0] != "id"):
        yield from children(expr)
    if isinstance(expr, Let) and len(expr.definitions) > 1:
        yield from (Let(definitions, expr.body) for definitions in without_one(expr.definitions))
    if isinstance(expr, Case) and len(expr.rules) > 1:
        yield from (replace(expr, rules=rules) for rules in without_one(expr.rules))
    for place, child in enumerate(children(expr)):
        yield from (with_child(expr, place, other) for other in smaller(child))


def smaller_definitions(d: Definition) -> Iterator[Definition]:
    if len(d.rules) > 1:
        yield from (replace(d, rules=rules) for rules in without_one(d.rules))
    if d.default:
        yield from (replace(d, default=Rule(d.default.patterns, body)) for body in smaller(d.default.body))
    for n, rule in enumerate(d.rules):
        yield from (replace(d, rules=(*d.rules[:n], Rule(rule.patterns, body), *d.rules[n + 1:]))
                    for body in smaller(rule.body))


def result_types(t: Type) -> list[Type]:
    return [t, *t.args] if t.name == "Pair" else [t]


def smaller_programs(program: Program) -> Iterator[Program]:
    """Each with the results of the reference."""
    goal = program.goals[0].definition
    functions = reachable(program.functions, [goal])
    candidates = [(functions, replace(d, type=t)) for d in smaller_definitions(goal) for t in result_types(goal.type)]
    candidates += [([*functions[:n], d, *functions[n + 1:]], goal)
                   for n, function in enumerate(functions) for d in smaller_definitions(function)]
    for others, definition in candidates:
        try:
            yield replace(program, functions=others, goals=[solved(machine_for(others), definition)])
        except (Unsuitable, *ILL_FORMED):
            continue


def shrunk(fault: Fault, seconds: float) -> Program:
    """The first goal of a fault with the functions that it reaches, and as much less as the time allows."""
    def still_fails(candidate: Program) -> bool:
        return any(found.names and bool(found.complaint) == bool(fault.complaint)
                   for found in against_reference(candidate, Plan(fault.compiler, [fault.setting], 1)).faults)

    name, deadline = fault.differences[0][0] if fault.differences else fault.names[0], time.monotonic() + seconds
    program = replace(fault.program, name=f"{fault.program.name}{name.title()}", comment=f"Reduced from {name}.",
                      goals=[goal for goal in fault.program.goals if goal.definition.name == name])
    tried, is_shrinking = {program.source()}, seconds > 0 and still_fails(program)
    while is_shrinking:
        is_shrinking = False
        for candidate in smaller_programs(program):
            if time.monotonic() > deadline:
                break
            if (source := candidate.source()) not in tried:
                tried.add(source)
                if still_fails(candidate):
                    program, is_shrinking = candidate, True
                    break
    return program
