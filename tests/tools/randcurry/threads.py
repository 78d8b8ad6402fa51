"""Sequence and concurrency for computations that yield one outcome for each branch.

A computation that waits yields the rest of itself. That rest may be resumed once in each later branch, so no choice is
made twice. A woken thread runs only when the thread that woke it ends or waits. A search that ends has the same values
if it runs sooner, but for what `sets.py` rejects.
"""
from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from typing import TypeAlias

from .heap import Failure, Need, Outcome, Value, Waiting

Outcomes: TypeAlias = Iterator[Outcome]


def only(outcome: Outcome) -> Outcomes:
    return iter((outcome,))


def then(outcomes: Outcomes, rest: Callable[[Value], Outcomes]) -> Outcomes:
    """Go on with each value."""
    for outcome in outcomes:
        if isinstance(outcome, Waiting):
            yield followed(outcome, partial(then, rest=rest))
        elif isinstance(outcome, (Failure, Need)):
            yield outcome
        else:
            yield from rest(outcome)


def followed(waiting: Waiting, consumer: Callable[[Outcomes], Outcomes]) -> Waiting:
    """The same wait, after which the outcomes go to the consumer."""
    return Waiting(waiting.variables, lambda: consumer(waiting.resume()), waiting.is_stuck)


def is_woken(waiting: Waiting) -> bool:
    return any(variable.binding for variable in waiting.variables)


def proceed(waiting: Waiting) -> Outcomes:
    return waiting.resume() if is_woken(waiting) else only(waiting)


def both(left: Outcomes, right: Callable[[], Outcomes], on_switch: Callable[[], None]) -> Outcomes:
    """Solve two constraints. The right one starts when the left one has ended or waits for a variable."""
    for outcome in left:
        if isinstance(outcome, Waiting) and not outcome.is_stuck:
            on_switch()
            yield from beside(outcome, right())
        elif isinstance(outcome, (Failure, Need, Waiting)):
            yield outcome
        else:
            yield from right()


def beside(waiting: Waiting, running: Outcomes) -> Outcomes:
    for outcome in running:
        if isinstance(outcome, (Failure, Need)):
            yield outcome
        elif not isinstance(outcome, Waiting):
            yield from proceed(waiting)
        elif is_woken(waiting):
            yield from beside(outcome, waiting.resume())
        else:
            yield joined(waiting, outcome)


def joined(first: Waiting, second: Waiting) -> Waiting:
    return Waiting(first.variables + second.variables, lambda: beside(first, proceed(second)),
                   first.is_stuck or second.is_stuck)
