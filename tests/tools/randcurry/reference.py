"""Goals with the results that the reference evaluator gives them."""
from __future__ import annotations

import sys
import traceback
from collections.abc import Sequence
from dataclasses import dataclass

from .evaluate import Machine
from .heap import Unsuitable
from .library import PRELUDE, SPECIAL
from .sets import UNCOUNTED
from .syntax import Definition, Expr

MAX_FRAMES = 900


@dataclass(frozen=True)
class Goal:
    definition: Definition
    results: list[Expr]
    is_counted: bool  # if not, a correct implementation may give each result any number of times
    features: tuple[str, ...]  # what its evaluation met


def machine_for(functions: Sequence[Definition]) -> Machine:
    return Machine([*PRELUDE, *SPECIAL, *functions])


def solved(machine: Machine, definition: Definition, with_variables: bool = True) -> Goal:
    """Raises Unsuitable for a goal that makes no test."""
    # Which goals are too deep must not depend on who asks, or a seed would not give the same program in each tool.
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(sum(1 for _ in traceback.walk_stack(None)) + MAX_FRAMES)
    try:
        results = machine.results(definition.rules[0].body, with_variables)
    except RecursionError:
        raise Unsuitable from None
    finally:
        sys.setrecursionlimit(limit)
    return Goal(definition, results, not machine.seen[UNCOUNTED], tuple(sorted(+machine.seen)))
