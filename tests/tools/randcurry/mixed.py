"""Level 4: small goals in which waiting, sets, default rules and functions meet.

The function of a set mentions no local variable unless `$##` has made it ground. Otherwise it would depend on the order
of evaluation whether the choices of that variable are inside the set.
"""
from __future__ import annotations

import random
from collections.abc import Callable, Sequence
from typing import TypeAlias

from .constraints import ConstraintGenerator, conditional, declared_free, tuple_of
from .generate import Entry, Form, Generator, Scope
from .heap import Unsuitable
from .library import SEARCHING
from .logic import signature
from .reference import Goal, machine_for, solved
from .syntax import (BOOL, INT, NAT, Definition, Expr, Guarded, Lambda, Let, Rule, Type, Typed, app, arrow,
                     is_data)

Shape: TypeAlias = Callable[[Scope], tuple[Expr, Type]]
INTS, STEP = Type("List", (INT,)), arrow(INT, INT)
PATIENCE = 60  # attempts at one goal


def lambda_of(parameters: Scope, body: Expr) -> Expr:
    return Lambda(Rule(tuple(e.expr for e in parameters), body)) if parameters else body


def set_of(function: Expr, args: Sequence[Expr], element: Type) -> Expr:
    return Typed(app(f"set{len(args)}", function, *args), Type("Values", (element,)))


class MixedGenerator(ConstraintGenerator):
    def __init__(self, rng: random.Random) -> None:
        self.for_sets = [Entry("member", arrow(INTS, INT), 2), Entry("upTo", arrow(NAT, NAT), .5),
                         Entry("below", arrow(INT, INT, INT), 1), Entry("insert", arrow(INT, INTS, INTS), .5),
                         Entry("xor", arrow(BOOL, BOOL, BOOL), .5), Entry("?", arrow(INT, INT, INT), 1)]
        self.with_default: list[Entry] = []
        super().__init__(rng)
        self.types += [INT, INT, INTS]
        self.functions[:0] = SEARCHING
        self.for_sets += [e._replace(weight=.5) for e in self.globals if e.weight > 1 and str(e.expr).isalnum()
                          and all(map(is_data, signature(e.type)))]
        makers = [self.relation, self.defaulted] * 3 + [self.point_free] * 2 + [self.nesting] * 2
        for make in makers[:2] + self.rng.sample(makers[2:], len(makers) - 2):
            d = make()
            entry = Entry(Typed(d.name, d.type) if d.is_method else d.name, d.type, 5)
            self.functions.append(d)
            self.globals.append(entry)
            self.for_sets.append(entry._replace(weight=3))
            self.with_default += [entry] * bool(d.default)

    def parameter(self, t: Type) -> Entry:
        return Entry(self.fresh("x"), t, 6)

    def simple_type(self) -> Type:
        return INT if self.chance(.65) else self.rng.choice([BOOL, self.free_type(), self.data_type()])

    # Definitions

    def guarded_rule(self, params: Sequence[Type], result: Type) -> Rule:
        """A rule that applies to some arguments only."""
        patterns: list[Expr] = []
        scope: Scope = ()
        for t in params:
            if t == INT and self.chance(.3):
                pattern: Expr = self.rng.randint(0, 3)
                bound: Scope = ()
            elif t.name in ("List", "Nat") and self.chance(.4):
                pattern, bound = self.invertible(t, "x")
            else:
                (pattern,), bound = self.rng.choice(self.rows([t], .7))
            patterns, scope = [*patterns, pattern], scope + bound
        if self.chance(.15):
            unknowns, constraint = self.system(scope, 2)
            body = Guarded(constraint, self.expr(result, scope + unknowns, 1))
            return Rule(tuple(patterns), Let(declared_free(unknowns), body))
        value = self.rng.choice([self.expr, self.expr, self.source])(result, scope, self.rng.randint(1, 2))
        is_guarded = any(e.type == INT for e in scope) and self.chance(.6)
        return Rule(tuple(patterns), Guarded(self.test(scope), value) if is_guarded else value)

    def relation(self) -> Definition:
        params, result = [self.simple_type() for _ in range(self.rng.randint(1, 2))], self.simple_type()
        rules = tuple(self.guarded_rule(params, result) for _ in range(self.rng.randint(1, 3)))
        return Definition(self.fresh("r"), arrow(*params, result), rules)

    def defaulted(self) -> Definition:
        d = self.relation()
        *params, result = signature(d.type)
        scope = tuple(map(self.parameter, params))
        body = self.expr(result, scope, self.rng.randint(0, 2))
        default = Rule(tuple(e.expr for e in scope), Guarded(self.test(scope), body) if self.chance(.1) else body)
        return Definition(self.fresh("d"), d.type, d.rules[:2], default)

    def point_free(self) -> Definition:
        """A function or a method that chooses before it has its last argument."""
        is_method = self.chance(.35)
        scope = (self.parameter(INT),) if self.chance(.3) else ()
        rule = Rule(tuple(e.expr for e in scope), self.step(scope))
        return Definition(self.fresh("p"), arrow(*(e.type for e in scope), STEP), (rule,), is_method=is_method)

    def nesting(self) -> Definition:
        scope = tuple(self.parameter(self.simple_type()) for _ in range(self.rng.randint(1, 2)))
        choice = self.variable(INT, self.source(INT, scope, 1))
        inner = (*scope, Entry(choice.name, INT, 6))
        body, t = self.observation(inner) if self.chance(.7) else self.default_call(inner)
        if t == BOOL and self.chance(.6):
            body, t = Guarded(body, choice.name), INT
        rule = Rule(tuple(e.expr for e in scope), Let((choice,), body))
        return Definition(self.fresh("n"), arrow(*(e.type for e in scope), t), (rule,))

    # Functions and arguments

    def step(self, scope: Scope) -> Expr:
        """A function on numbers that has captured a choice, a failure or an argument."""
        captured = self.argument(INT, scope)
        match self.rng.randrange(6):
            case 0:
                return app("?", self.step(scope), app("const", captured))
            case 1:
                return app(".", app("+", captured), app("*", self.source(INT, (), 1)))
            case 2 | 3:
                v, x = self.variable(INT, captured), self.parameter(INT)
                uses = conditional(app("<", x.expr, self.rng.randint(1, 3)), x.expr, v.name)
                return Let((v,), lambda_of((x,), self.rng.choice([uses, app("+", x.expr, v.name)])))
        return app(self.rng.choice("++*"), captured)

    def argument(self, t: Type, scope: Scope) -> Expr:
        variables = [e for e in scope if e.type == t]
        if variables and self.chance(.65):
            return self.number(scope) if t == INT else self.entry(variables).expr
        if t.name == "List" and self.chance(.7):
            return self.list_of([self.argument(t.args[0], scope) for _ in range(self.rng.randint(1, 3))])
        if self.chance(.3):
            return self.failing(t, scope)
        return self.source(t, scope, 1) if self.chance(.7) else self.expr(t, scope, 1)

    def list_of(self, items: Sequence[Expr]) -> Expr:
        return app(":", items[0], self.list_of(items[1:])) if items else "[]"

    def failing(self, t: Type, scope: Scope) -> Expr:
        """Something with an alternative that fails."""
        if self.chance(.25):
            return "failed"
        if t == INT and self.chance(.3):
            return app("final", self.list_of([self.number(scope, 0) for _ in range(2)]))
        if t == INT and self.chance(.4):
            return app("below", self.rng.randint(1, 4), self.source(INT, (), 1))
        return app("?", *self.rng.sample(["failed", self.construct(t, scope, 1)], 2))

    def set_function_of(self, ground: Scope) -> tuple[Expr, list[Type], Type]:
        """A function for a set, with the types of its parameters and of its result."""
        if self.chance(.25):
            scope, result = tuple(self.parameter(self.simple_type()) for _ in range(self.rng.randint(0, 2))), INT
            body = self.pick([(self.choice, 2), (self.expr, 1), (self.solving, 1)])(result, ground + scope, 2)
            return lambda_of(scope, body), [e.type for e in scope], result
        if self.chance(.1):
            return self.step(ground), [INT], INT
        function = self.entry(self.for_sets)
        *params, result = signature(function.type)
        given = self.rng.randint(1, len(params)) if params and self.chance(.1) else len(params) > 1 and self.chance(.4)
        return app(function.expr, *(self.argument(t, ground) for t in params[:given])), params[given:], result

    # Shapes: each takes a scope, and gives an expression with its type.

    def question(self, values: Expr, element: Type) -> tuple[Expr, Type]:
        use = self.pick([("sortValues", 5), ("isEmpty", 2), ("notEmpty", 1), ("valueOf", 1.5), ("minValue", .7)])
        if use == "valueOf" and not element.args:
            return app(use, self.construct(element, (), 0), values), BOOL
        if use in ("isEmpty", "notEmpty"):
            return app(use, values), BOOL
        if use == "minValue":
            return app(use, values), element
        return app("sortValues", values), Type("List", (element,))

    def observation(self, scope: Scope) -> tuple[Expr, Type]:
        ground = (self.parameter(INT),) if self.chance(.08) else ()
        function, params, element = self.set_function_of(ground)
        values = set_of(function, [self.argument(t, scope) for t in params], element)
        if self.chance(.12):
            v = self.variable(Type("Values", (element,)), values)
            middle = [self.entry(scope)[:2]] if scope else []
            body, t = tuple_of([self.question(v.name, element), *middle, self.question(v.name, element)])
            body = Let((v,), body)
        else:
            body, t = self.question(values, element)
        return app("$##", lambda_of(ground, body), Typed(self.argument(INT, scope), INT)) if ground else body, t

    def default_call(self, scope: Scope) -> tuple[Expr, Type]:
        function = self.entry(self.with_default)
        *params, result = signature(function.type)
        return app(function.expr, *(self.argument(t, scope) for t in params)), result

    def functions_in_set(self, scope: Scope) -> tuple[Expr, Type]:
        """A set of functions, alone or beside a number. They are called later, or never."""
        x, f = self.parameter(INT), self.parameter(STEP)
        steps = [self.step((x,)) for _ in range(self.rng.randint(1, 2))]
        element, use = STEP, lambda_of((f,), app(f.expr, self.rng.randint(0, 3)))
        if self.chance(.4):
            steps = [app(",", self.number((x,), 0), step) for step in steps]
            element, use = Type("Pair", (INT, STEP)), self.rng.choice(["fst", app(".", use, "snd")])
        values = set_of(lambda_of((x,), app("?", *steps) if steps[1:] else steps[0]), [self.argument(INT, scope)],
                        element)
        return app("sumOver", use, values), INT

    def waiting(self, scope: Scope) -> tuple[Expr, Type]:
        unknowns, constraint = self.system(scope, self.rng.randint(2, 4), may_prune=True)
        body, t = tuple_of([e[:2] for e in unknowns])
        return Let(declared_free(unknowns), Guarded(constraint, body)), t

    def equality(self, scope: Scope) -> tuple[Expr, Type]:
        return self.by_equality(INT, scope, 3), INT

    def anything(self, scope: Scope) -> tuple[Expr, Type]:
        t = self.data_type(scope)
        return self.expr(t, scope, 5), t

    # The new forms among the older ones

    def derived(self, scope: Scope) -> tuple[Expr, Type]:
        if self.with_default and self.chance(.45):
            return self.pick([(self.observation, 3), (self.default_call, 2)])(scope)
        return super().derived(scope)

    def observing(self, t: Type, scope: Scope, size: int) -> Expr:
        value, kind = self.observation(tuple(e for e in scope if is_data(e.type)))
        v = self.variable(kind, value)
        return value if kind == t else Let((v,), self.dependent(t, (*scope, Entry(v.name, kind, 30)), size // 2))

    def expr(self, t: Type, scope: Scope, size: int) -> Expr:
        if size > 2 and self.chance(.15):
            return self.pick([(self.observing, 3), (self.solving, 2), (self.by_equality, .5)])(t, scope, size)
        return super().expr(t, scope, size)

    def local(self, scope: Scope, size: int, form: Form, weight: float) -> tuple[tuple[Definition, ...], Entry]:
        """Without the sets of level 3: `observing` makes them."""
        return Generator.local(self, scope, size, form, weight)

    # Goals

    def shared(self, name: str, shape: Shape) -> Definition:
        """A goal that shows a shape beside the choices and variables that it may use."""
        definitions: list[Definition] = []
        for _ in range(self.rng.choice([0, 0, 1, 1, 2]) // (1 + (shape == self.waiting))):
            t = self.simple_type()
            definitions.append(Definition(self.fresh("u"), self.free_type(), ()) if self.chance(.35)
                               else self.variable(t, self.argument(t, ())))
        scope = tuple(Entry(d.name, d.type, 6) for d in definitions)
        items = [shape(scope), *(e[:2] for e in scope if self.chance(.6))]
        body, t = tuple_of(self.rng.sample(items, len(items)))
        return Definition(name, t, (Rule((), Let(tuple(definitions), body) if definitions else body),))

    def aim(self) -> tuple[Shape, str | None]:
        """A shape, and perhaps a feature that it seldom has by chance."""
        return self.pick([
            ((self.waiting, None), 5), ((self.waiting, "pruning"), .8), ((self.waiting, "waiting in =:="), .4),
            ((self.waiting, "set waits for a variable"), 1.5), ((self.observation, None), 6),
            ((self.observation, "answer from a set without end"), .6), ((self.observation, "nested set"), .6),
            ((self.observation, "argument narrowed outside"), .6), ((self.default_call, None), 2),
            ((self.default_call, "argument narrowed outside"), .3), ((self.functions_in_set, None), 1.5),
            ((self.equality, None), .7), ((self.grounded_late, None), .3), ((self.anything, None), 2)])

    def tested_goal(self, name: str) -> Goal:
        """Most have a value. The aim is given up if the functions of the program do not lend themselves to it."""
        (shape, feature), may_fail, names = self.aim(), self.chance(.25), self.names
        attempts = 0
        while True:
            self.names, attempts = names, attempts + 1
            try:
                goal = solved(machine_for(self.functions), self.shared(name, shape if attempts < 2 * PATIENCE
                                                                       else self.anything))
            except Unsuitable:
                continue
            if attempts > PATIENCE or (goal.results or may_fail) and feature in (None, *goal.features):
                return goal
