"""The reference semantics of set functions and default rules.

A search runs all its branches. If one needs something from outside, that is supplied outside, and the search starts
again in each branch that this gives. A search that met a failure of an argument has its other values, and no end.

The reference so demands all that any order of search could. Where another order may demand less, it looks at what the
demand did. A choice only repeats results, which is noted as UNCOUNTED. A binding can be seen, so the goal is rejected.
"""
from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from .escape import LOCAL_VARIABLE, SHARED_THUNK, Escape
from .heap import (TRUE, Cell, Closure, Data, Failure, Need, Outcome, Unsuitable, Value, Values, Variable, Waiting,
                   read_back, variables)
from .syntax import SIBLINGS, App, Expr, Let, Typed, app, parts
from .threads import Outcomes, followed, only, then

if TYPE_CHECKING:
    from .evaluate import Machine

# `sumOver f s` is printed as `foldValues (+) 0 (mapValues f s)`.
PRIMITIVES = {"isEmpty": 1, "notEmpty": 1, "sortValues": 1, "minValue": 1, "valueOf": 2, "sumOver": 2,
              LOCAL_VARIABLE: 0, SHARED_THUNK: 1}
UNCOUNTED = "open number of results"
CAPTURING = "function of a set captures a call"  # as in `set1 (add (0 ? 1)) 5`
CONCURRENCY = ("&", "waiting in =:=")


class Use(NamedTuple):
    """A question about a set."""
    at_end: Callable[[list[Cell]], Outcomes]
    stops_at: Callable[[Cell], bool] | None = None  # a value that answers it at once
    when_stopped: Outcome = TRUE
    counts: bool = False  # whether a repeated value makes a difference


class Effects(NamedTuple):
    """What supplying some needs did outside, in one branch."""
    chose: bool = False
    bound: bool = False

    def plus(self, other: Effects) -> Effects:
        return Effects(self.chose or other.chose, self.bound or other.bound)


@dataclass
class Findings:
    """The ends of all branches of one search."""
    values: list[Cell] = field(default_factory=list)
    failures: list[Failure] = field(default_factory=list)  # of arguments
    needs: list[Need] = field(default_factory=list)
    awaited: list[Variable] = field(default_factory=list)
    is_concurrent: bool = False
    is_uncounted: bool = False


@dataclass
class Question:
    """One use of a set, after some of its needs were supplied."""
    machine: Machine
    function: Callable[[], Outcomes]
    args: tuple[Cell, ...]
    use: Use
    effects: Effects = Effects()
    avoidable_effects: Effects = Effects()  # of the needs that a search which stops early may not have

    def answers(self) -> Outcomes:
        self.machine.step()
        found = self.search()
        stops = self.use.stops_at is not None and any(map(self.use.stops_at, found.values))
        if found.awaited:
            self.machine.note("set waits for a variable")
            # Meanwhile its other threads may demand a choice that is not needed once the variable is bound.
            self.allow(Effects(chose=found.is_concurrent))
            return only(Waiting(tuple(found.awaited), self.answers))
        if found.needs:
            return self.supply(found.needs, stops)
        if found.is_concurrent:
            self.allow_any_demand()
        if found.is_uncounted and self.use.counts:
            raise Unsuitable
        if found.failures:
            self.machine.note("failing argument")
            self.machine.seen["failing alternative of an argument"] += self.effects.chose
        if stops:
            return self.stop_early(found.failures)
        if found.failures:
            return only(Failure(frozenset(depth for failure in found.failures for depth in failure.depths)))
        return self.use.at_end(found.values)

    def search(self) -> Findings:
        machine, found = self.machine, Findings()
        outside, before, escape = machine.depth, machine.seen.copy(), Escape(machine.depth)

        def deliver(value: Value) -> Outcomes:
            root = Cell(value)
            return then(machine.normalise([root]), lambda _: keep(root))

        def keep(root: Cell) -> Outcomes:
            if any(variables(root)):
                raise Unsuitable  # variables have no order
            found.values.append(escape.value(root))
            return iter(())

        machine.depth += 1
        for outcome in then(then(self.function(), lambda f: machine.apply(f, self.args) if self.args else only(f)),
                            deliver):
            self.record(outcome, found, outside)
        machine.depth -= 1
        found.is_concurrent = any(machine.seen[event] > before[event] for event in CONCURRENCY)
        found.is_uncounted = machine.seen[UNCOUNTED] > before[UNCOUNTED]
        return found

    def record(self, outcome: Outcome, found: Findings, outside: int) -> None:
        if isinstance(outcome, Need):
            found.needs.append(outcome)
        elif isinstance(outcome, Waiting):
            awaited = [variable for variable in outcome.variables if variable.depth <= outside]
            if not awaited:
                raise Unsuitable  # it suspends
            found.awaited += awaited
        elif isinstance(outcome, Failure) and min(outcome.depths) <= outside:
            if max(outcome.depths) > outside:
                raise Unsuitable  # an inner set met a failure of this function and one of its argument
            found.failures.append(outcome)

    def supply(self, needs: list[Need], stops: bool) -> Outcomes:
        machine, need = self.machine, needs[0]
        has_rival = any(other.subject is not need.subject for other in needs)
        is_avoidable = self.use.stops_at is not None and (stops or has_rival)
        trail, birth = len(machine.trail), machine.steps

        def go_on(outcomes: Outcomes, has_waited: bool) -> Outcomes:
            for count, outcome in enumerate(outcomes):
                if isinstance(outcome, Waiting):
                    machine.note("set waits for a variable")
                    yield followed(outcome, partial(go_on, has_waited=True))
                elif isinstance(outcome, Need):
                    yield replace(outcome, is_avoidable=outcome.is_avoidable or need.is_avoidable or is_avoidable)
                else:
                    bound = machine.trail[trail:]
                    if has_rival and need.tag is None and not has_waited and any(v.birth < birth for v in bound):
                        raise Unsuitable  # another argument, if it came first, might wait for that variable
                    effects = Effects(count > 0 or has_waited, bool(bound))
                    if need.is_avoidable:
                        self.allow(effects)
                    yield from self.after(effects, is_avoidable).answers()

        if isinstance(need.subject, Cell):
            return go_on(machine.force(need.subject), False)
        machine.note("argument narrowed outside")
        return go_on(machine.narrow(need.subject, SIBLINGS[str(need.tag)]), False)

    def after(self, effects: Effects, is_avoidable: bool) -> Question:
        self.machine.seen["several choices in arguments"] += effects.chose and self.effects.chose
        avoidable = self.avoidable_effects.plus(effects) if is_avoidable else self.avoidable_effects
        return replace(self, effects=self.effects.plus(effects), avoidable_effects=avoidable)

    def allow(self, effects: Effects) -> None:
        """Account for effects that a correct implementation need not have."""
        if effects.bound:
            raise Unsuitable
        self.machine.seen[UNCOUNTED] += effects.chose

    def allow_any_demand(self) -> None:
        """The order of threads decides which arguments they demand before one of them fails."""
        self.allow(self.effects)
        trail = len(self.machine.trail)
        for count, outcome in enumerate(self.machine.normalise(self.args)):
            if not isinstance(outcome, Data) or any(any(variables(arg)) for arg in self.args):
                raise Unsuitable
            self.allow(Effects(count > 0, len(self.machine.trail) > trail))

    def stop_early(self, failures: list[Failure]) -> Outcomes:
        if any(min(failure.depths) < self.machine.depth for failure in failures):
            raise Unsuitable  # it is open whether the search around this one has met that failure
        if not isinstance(self.use.when_stopped, Failure):
            self.allow(self.avoidable_effects)
            if failures:  # how many alternatives of an argument fail is up to the optimiser
                self.machine.note("answer from a set without end")
                self.allow(Effects(chose=True))
        return only(self.use.when_stopped)


def rank(term: Expr) -> tuple[object, ...]:
    """Orders ground terms as derived instances of Ord do."""
    head, args = parts(term)
    return (head,) if isinstance(head, int) else (SIBLINGS[str(head)].index(str(head)), *map(rank, args))


def in_order(values: list[Cell]) -> list[Cell]:
    return sorted(values, key=lambda value: rank(read_back(value)))


def as_list(items: Sequence[Cell]) -> Data:
    return Data(":", (items[0], Cell(as_list(items[1:])))) if items else Data("[]")


def has_value(test: Callable[[Cell], bool], answer: bool) -> Use:
    return Use(lambda _: only(Data(str(not answer))), test, Data(str(answer)))


def plain_value(machine: Machine, cell: Cell) -> Expr:
    """The one value of a cell whose evaluation has no effects, so that it is no matter whether it happens."""
    trail = len(machine.trail)
    found = [read_back(cell) if isinstance(outcome, Data) and len(machine.trail) == trail else None
             for outcome in machine.normalise([cell])]
    if len(found) != 1 or found[0] is None:
        raise Unsuitable
    return found[0]


def use_of(machine: Machine, name: str, first: Cell) -> Use:
    match name:
        case "isEmpty" | "notEmpty":
            return has_value(lambda _: True, name == "notEmpty")
        case "valueOf":
            wanted = plain_value(machine, first)
            return has_value(lambda value: read_back(value) == wanted, True)
        case "sortValues":
            return Use(lambda values: only(as_list(in_order(values))), counts=True)
        case "minValue":
            return Use(lambda values: machine.force(in_order(values)[0]) if values else only(machine.failure()))
    if machine.depth > 0:
        raise Unsuitable  # the order of the values decides whose failure the sum meets
    machine.note("function in a result")
    total = app("foldr", "+", 0, app("map", "f", "values"))
    return Use(lambda values: machine.eval(total, {"f": first, "values": Cell(as_list(values))}), counts=True)


def is_constant(expr: Expr) -> bool:
    head, args = parts(expr)
    return (isinstance(head, int) or head in SIBLINGS) and all(map(is_constant, args))


def note_set(machine: Machine, values: Values) -> None:
    machine.note("set function")
    machine.seen["nested set"] += machine.depth > 0
    match values.function:
        case App(_, operands) if values.args:
            machine.note("set of a partial call")
            machine.seen[CAPTURING] += not all(operand in values.env or is_constant(operand) for operand in operands)
        case Let() if values.args:
            machine.note(CAPTURING)
        case Typed():
            machine.note("set of a method")
        case str(name) if values.args and machine.globals[name].arity == 0:
            machine.note("set of a point-free function")


def primitive(machine: Machine, name: str, args: tuple[Cell, ...]) -> Outcomes:
    def ask(values: Value) -> Outcomes:
        assert isinstance(values, Values)
        note_set(machine, values)
        function = partial(machine.eval, values.function, values.env)
        return Question(machine, function, values.args, use_of(machine, name, args[0])).answers()

    if name == LOCAL_VARIABLE:
        raise Unsuitable
    if name == SHARED_THUNK:
        return machine.eval(plain_value(machine, args[0]), {})
    return then(machine.force(args[-1]), ask)


def none_applies(machine: Machine, tests: Closure, args: tuple[Cell, ...]) -> Outcomes:
    """Succeeds if the tests of a function's rules have no value on the arguments."""
    machine.seen["nested set"] += machine.depth > 0
    use = Use(lambda _: only(TRUE), lambda _: True, machine.failure())
    return Question(machine, lambda: only(tests), args, use).answers()
