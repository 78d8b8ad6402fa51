"""Level 3: adds set functions, functional patterns, repeated variables and free variables of recursive types.

These programs do not terminate or avoid suspension by construction. The evaluator rejects the goals that do not.
"""
from __future__ import annotations

import random

from .generate import Entry, Form, Generator, Probe, Scope
from .library import terms
from .syntax import (BOOL, INT, NAT, Definition, Expr, Let, Rule, Type, app, arrow, built_from, constructors, is_data,
                     parts, pattern_variables)

# Calls by the type of their result. The variables x and y have that type, a and b its first argument, and n is a Nat.
CALLS = {name: terms(text) for name, text in {
    "List": "(++ x y) (++ _ (: a _)) (++ x (: a y)) (++ x (: a [])) (insert a x) (++ x x) (copies n a) "
            "(++ _ (: a (++ _ (: b _)))) (++ _ (: a (++ _ (: a _)))) (: a (++ x y))",
    "Nat": "(add x y) (add x x) (add x (S Z)) (S (add _ x)) (add (add x y) x)",
    "Bool": "(not x) (xor x y) (&& x y) (xor x x) (? x (not x))",
}.items()}
FOR_ANY_TYPE = terms("(id x) (const x _) (? x y)")
FEATURES = ("set function", "functional pattern", "recursive narrowing")


def has_no_numbers(t: Type) -> bool:
    return built_from(t, "Bool Ordering Maybe Pair Nat List")


def substitute(term: Expr, names: dict[str, Expr]) -> Expr:
    head, args = parts(term)
    return app(names.get(str(head), head), *(substitute(arg, names) for arg in args))


def signature(t: Type) -> list[Type]:
    return [t.args[0], *signature(t.args[1])] if t.name == "Fun" else [t]


class LogicGenerator(Generator):
    RACE_WEIGHT = 0
    PRINTS_VARIABLES = True

    def __init__(self, rng: random.Random) -> None:
        super().__init__(rng, 2)
        self.logic = True
        self.types += [NAT, Type("List", (rng.choice([BOOL, NAT]),))]
        for _ in range(rng.randint(4, 6)):
            self.define(self.pick([(self.inverse, 3), (self.function, 2)])((), rng.randint(2, 5)))

    def is_interesting(self, probe: Probe, results: list[Expr], wanted: int) -> bool:
        return not wanted or len(set(results)) > 1 and sum(probe.seen[name] > 0 for name in FEATURES) >= wanted

    def is_flexible(self, kind: Type) -> bool:
        return kind != INT and self.chance(.85)

    def free_type(self) -> Type:
        return self.rng.choice([t for t in self.types if has_no_numbers(t)])

    def invertible(self, t: Type, prefix: str) -> tuple[Expr, Scope]:
        """A call that gives the type, with new variables."""
        call = self.rng.choice(CALLS[t.name] if t.name in CALLS and self.chance(.9) else FOR_ANY_TYPE)
        if t.name == "Pair" and t.args[0] == t.args[1] and self.chance(.7):
            call = app("dup", "a")
        types = {"x": t, "y": t, "n": NAT} | dict.fromkeys("ab", t.args[0] if t.args else t)
        entries = {name: Entry(self.fresh(prefix), types[name], 8) for name in pattern_variables(call)}
        return substitute(call, {name: entry.expr for name, entry in entries.items()}), tuple(entries.values())

    def inverse(self, scope: Scope, size: int) -> Definition:
        """A function with a functional pattern, and perhaps with a repeated variable and a second rule."""
        t, result = self.rng.choice([t for t in self.types if constructors(t)]), self.data_type()
        pattern, bound = self.invertible(t, "x")
        result = self.entry(bound).type if self.chance(.7) else result
        params, patterns = [t], [pattern]
        if self.chance(.15):
            patterns = [bound[0].expr]
            params, bound = [bound[0].type], bound[:1]
        if pattern not in patterns or self.chance(.3):
            repeated, place = self.entry(bound), self.rng.randint(0, 1)
            params.insert(place, repeated.type)
            patterns.insert(place, repeated.expr)
        rules = [Rule(tuple(patterns), self.expr(result, scope + bound, size))]
        if self.chance(.3):
            row, others = self.rng.choice(self.rows(params, .7))
            rules.insert(self.rng.randint(0, 1), Rule(row, self.expr(result, scope + others, size)))
        return Definition(self.fresh("f"), arrow(*params, result), tuple(rules))

    def set_function(self, scope: Scope, size: int) -> tuple[Expr, Type]:
        element = self.data_type(scope)
        lists = Type("List", (element,))
        functions = [e for e in self.globals if all(map(is_data, signature(e.type))) and e.weight > 1
                     and str(e.expr).isalnum()]
        functions += [Entry("member", arrow(lists, element), 3), Entry("insert", arrow(element, lists, lists), 1),
                      Entry("upTo", arrow(NAT, NAT), 1), Entry("xor", arrow(BOOL, BOOL, BOOL), 1)]
        function = self.entry(functions)
        *params, result = signature(function.type)
        args = [self.pick([(self.expr, 3), (self.source, 1)])(param, scope, self.rng.randint(1, max(size, 1)))
                for param in params]
        values = app(f"set{len(args)}", function.expr, *args)
        if function.weight > 3 and self.chance(.2):
            return app("isEmpty", values), BOOL
        return app("sortValues", values), Type("List", (result,))

    def local(self, scope: Scope, size: int, form: Form, weight: float) -> tuple[tuple[Definition, ...], Entry]:
        if form == self.source or self.chance(.55):
            return super().local(scope, size, form, weight)
        value, t = self.set_function(scope, size)
        d = self.variable(t, value)
        return (d,), Entry(d.name, t, 3 * weight)

    def constrained(self, t: Type, scope: Scope, size: int) -> Expr:
        """Often an equation that is solved by narrowing."""
        if self.chance(.5):
            return super().constrained(t, scope, size)
        kind = self.free_type()
        call, unknowns = self.invertible(kind, "u")
        if repr("_") in repr(call):
            return super().constrained(t, scope, size)
        test = app("=:=", *self.rng.sample([call, self.expr(kind, scope, size // 2 + 1)], 2))
        body = app("&>", test, self.expr(t, scope + unknowns, size - 2))
        return Let(tuple(Definition(str(e.expr), e.type, ()) for e in unknowns), body)
