"""Generates conjunctions of constraints that wait for each other, and guards that are solved as equations."""
from __future__ import annotations

from collections.abc import Sequence

from .generate import Entry, Scope
from .logic import LogicGenerator
from .syntax import BOOL, INT, App, Case, Definition, Expr, Guarded, Let, Rule, Type, Typed, app, is_data, is_finite


def tuple_of(items: Sequence[tuple[Expr, Type]]) -> tuple[Expr, Type]:
    if len(items) == 1:
        return items[0]
    (first, first_type), (rest, rest_type) = items[0], tuple_of(items[1:])
    return app(",", first, rest), Type("Pair", (first_type, rest_type))


def declared_free(unknowns: Scope) -> tuple[Definition, ...]:
    return tuple(Definition(str(e.expr), e.type, ()) for e in unknowns)


def conditional(test: Expr, yes: Expr, no: Expr) -> Expr:
    return Case(False, test, (Rule(("True",), yes), Rule(("False",), no)))


class ConstraintGenerator(LogicGenerator):
    """No free variable has a recursive type: whether narrowing it ends would depend on the order of threads."""

    def free_type(self) -> Type:
        return self.rng.choice([t for t in self.types if is_finite(t)])

    def unknown(self, t: Type) -> Entry:
        return Entry(self.fresh("w"), t, 8)

    def number(self, scope: Scope, size: int = 1) -> Expr:
        """Arithmetic on the numbers in scope."""
        numbers = [e for e in scope if e.type == INT]
        if size > 0 and self.chance(.45):
            operands = [self.number(scope, size - 1), self.number(scope if self.chance(.4) else (), 0)]
            return app(self.rng.choice("+++*"), *self.rng.sample(operands, 2))
        return self.entry(numbers).expr if numbers and self.chance(.9) else self.rng.randint(0, 3)

    def comparison(self, scope: Scope) -> Expr:
        left = self.number(scope)
        right = self.number(tuple(e for e in scope if e.expr != left and self.chance(.6)))
        left, right = self.rng.sample([left, right], 2)
        return app(self.rng.choice(["/=", "/=", "/=", "<", "<=", "<=", "=="]), Typed(left, INT), right)

    def test(self, scope: Scope) -> Expr:
        """A condition that waits for the variables in scope."""
        flags = [e for e in scope if e.type == BOOL]
        if flags and self.chance(.3):
            return conditional(self.entry(flags).expr, self.comparison(scope), self.rng.choice(["True", "False"]))
        test = self.comparison(scope)
        if self.chance(.2):
            return app(self.rng.choice(["&&", "||", "||", "?"]), test, self.comparison(scope))
        return app(self.rng.choice(["solve", "not"]), test) if self.chance(.15) else test

    def derived(self, scope: Scope) -> tuple[Expr, Type]:
        """Something that is computed from the variables in scope."""
        if self.chance(.3):
            items, t = tuple_of([self.entry(scope)[:2] for _ in range(self.rng.randint(1, 2))])
            return app(self.rng.choice(["$##", "$##", "$#"]), "id", items), t
        if self.chance(.4):
            t = self.data_type(scope)
            return self.dependent(t, scope, 2), t
        return self.number(scope, 2), INT

    def equation(self, left: Expr, right: Expr, t: Type) -> Expr:
        left, right = self.rng.sample([left, right], 2)
        return app("==" if t == INT and self.chance(.08) else "=:=", Typed(left, t), right)

    def labelling(self, x: Entry, may_prune: bool) -> Expr:
        if x.type == INT and may_prune and self.chance(.15):
            doomed = app("&>", self.equation(x.expr, self.rng.randint(0, 4), INT), "unpruned")
            return app("?", *self.rng.sample([doomed, self.labelling(x, False)], 2))
        if self.chance(.2):
            return app("?", *(self.equation(x.expr, self.construct(x.type, (), 0), x.type) for _ in range(2)))
        return self.equation(x.expr, self.source(x.type, (), 1), x.type)

    def conjunction(self, constraints: Sequence[Expr]) -> Expr:
        if len(constraints) == 1:
            return constraints[0]
        middle = self.rng.randint(1, len(constraints) - 1)
        return app("&", self.conjunction(constraints[:middle]), self.conjunction(constraints[middle:]))

    def system(self, scope: Scope, size: int, may_prune: bool = False) -> tuple[Scope, Expr]:
        """New variables and a constraint that binds them all. Each depends on earlier ones only."""
        unknowns = tuple(self.unknown(INT if self.chance(.8) else self.free_type())
                         for _ in range(self.rng.randint(1, 1 + (size > 2))))
        binders = [self.labelling(x, may_prune) for x in unknowns]
        waiters = []
        for _ in range(self.rng.randint(1, max(size - 1, 1))):
            if self.chance(.45):
                waiters.append(self.test(scope + unknowns))
                continue
            value, t = self.derived(tuple(e for e in scope + unknowns if is_data(e.type)))
            unknowns += (self.unknown(t),)
            waiters.append(self.equation(unknowns[-1].expr, value, t))
        constraints = self.rng.sample(waiters, len(waiters)) + binders
        if self.chance(.35):
            self.rng.shuffle(constraints)
        if self.chance(.2):
            constraints = self.merge_equations(constraints)
        return unknowns, self.conjunction(constraints)

    def merge_equations(self, constraints: list[Expr]) -> list[Expr]:
        """All the equations as one, between tuples."""
        lefts, rights, others = [], [], []
        for constraint in constraints:
            match constraint:
                case App("=:=", (Typed(left, t), right)):
                    lefts.append((left, t))
                    rights.append((right, t))
                case _:
                    others.append(constraint)
        return [app("=:=", Typed(*tuple_of(lefts)), tuple_of(rights)[0]), *others] if lefts else others

    def solving(self, t: Type, scope: Scope, size: int) -> Expr:
        unknowns, constraint = self.system(scope, 2)
        return Let(declared_free(unknowns), app("&>", constraint, self.expr(t, scope + unknowns, size // 3)))

    def required_equality(self, x: Entry, scope: Scope) -> Expr:
        """A test that binds a number if it must be True."""
        left, right = self.rng.sample([x.expr, self.number(scope) if self.chance(.6) else self.source(INT, (), 1)], 2)
        equal, unequal = (app(relation, Typed(left, INT), right) for relation in ("==", "/="))
        match self.rng.randrange(7):
            case 0:
                return app("not", unequal)
            case 1:
                return app("&&", equal, self.comparison((*scope, x)))
            case 2:
                return app("not", app("||", unequal, self.comparison((*scope, x))))
            case 3:
                return conditional(self.comparison(scope), equal, self.required_equality(x, scope))
            case 4:
                v = self.variable(INT, self.number(scope))
                return Let((v,), self.required_equality(x, (*scope, Entry(v.name, INT, 20))))
        return equal

    def by_equality(self, t: Type, scope: Scope, size: int) -> Expr:
        x = self.unknown(INT)
        test, body = self.required_equality(x, scope), self.expr(t, (*scope, x), size // 3)
        return Let(declared_free((x,)), self.rng.choice([
            Guarded(test, body), conditional(test, body, "failed"), app("&>", app("solve", test), body)]))

    def grounded_late(self, scope: Scope) -> tuple[Expr, Type]:
        """`$##` on a term in which a later part binds the variable of an earlier one."""
        x = self.unknown(self.rng.choice([INT, self.free_type()]))
        binder = app("&>", self.labelling(x, False), self.expr(x.type, (*scope, x), 1))
        term, t = tuple_of([(x.expr, x.type), (binder, x.type)])
        return Let(declared_free((x,)), app("$##", "id", term)), t
