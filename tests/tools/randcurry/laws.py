"""Changes to a program that must keep the set of values of each goal.

A changed goal is left out if the reference evaluator rejects it. That covers the places where a law does not hold:
- In an argument of a set, `e ? failed` adds an alternative whose set has no end. A question that stops early is then
  answered once more, which an enclosing set can count, and without the bindings that `e` makes.
- `(x == 1) ? failed` in a guard is not solved as an equation, so it may suspend.
- In a set, the order of the sides of `&` decides whether its own failure comes before that of an argument.
- The right side of `&` has not begun to wait while the left one runs, so it prunes nothing there.
"""
from __future__ import annotations

import random
from collections.abc import Callable
from dataclasses import replace

from .heap import Unsuitable
from .programs import Program
from .reference import machine_for, solved
from .syntax import App, Expr, Guarded, Let, app
from .trees import map_bodies, map_children, reachable

FAILING_SHARE, SWAPPED_SHARE = .12, .7


def is_rule_with_guard(expr: Expr) -> bool:
    return isinstance(expr, Guarded) or isinstance(expr, Let) and isinstance(expr.body, Guarded)


def or_failed(expr: Expr, rng: random.Random) -> Expr:
    """A guard with its body is no expression, and neither is the `where` around it."""
    if is_rule_with_guard(expr) or rng.random() >= FAILING_SHARE:
        return expr
    return app("?", *rng.sample([expr, "failed"], 2))


def swapped(expr: Expr, rng: random.Random) -> Expr:
    if isinstance(expr, App) and expr.head == "&" and rng.random() < SWAPPED_SHARE:
        return App("&", expr.args[::-1])
    return expr


LAWS: dict[str, Callable[[Expr, random.Random], Expr]] = {"OrFailed": or_failed, "Swapped": swapped}


def changed(program: Program, law: str) -> Program:
    """The program with the law applied in many places, and only the goals that this touches."""
    rng = random.Random(f"{program.name} {law}")

    def change(expr: Expr) -> Expr:
        return LAWS[law](map_children(expr, change), rng)

    functions, goals = [map_bodies(d, change) for d in program.functions], []
    touched = {d.name for d, before in zip(functions, program.functions) if d != before}
    for goal in program.goals:
        definition = map_bodies(goal.definition, change)
        if definition != goal.definition or any(d.name in touched for d in reachable(functions, [definition])):
            try:
                goals.append(solved(machine_for(functions), definition))
            except Unsuitable:
                continue
    return replace(program, name=program.name + law, comment=f"{program.comment} Changed by the law {law}.",
                   functions=functions, goals=goals)
