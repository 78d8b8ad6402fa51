"""Finds the comparisons of numbers that are solved as equations, because only one result leads to a value."""
from __future__ import annotations

from collections.abc import Sequence

from .syntax import App, Case, Expr, Let, Rule, Typed, app

EQUATION = "==!"  # `==`, but it binds a free variable to a number


def required(test: Expr, result: bool) -> Expr:
    match test:
        case App("==", operands) if result:
            return App(EQUATION, operands)
        case App("/=", operands) if not result:
            return app("not", App(EQUATION, operands))
        case App("not", (inner,)):
            return app("not", required(inner, not result))
        case App("&&" | "||" as name, (left, right)) if result == (name == "&&"):
            return app(name, required(left, result), required(right, result))
        case App("?", alternatives):
            return App("?", tuple(required(alternative, result) for alternative in alternatives))
        case Typed(inner, _):
            return required(inner, result)
        case Let(definitions, body):
            return Let(definitions, required(body, result))
        case Case(False, subject, rules):
            return Case(False, subject, tuple(Rule(rule.patterns, required(rule.body, result)) for rule in rules))
    return test


def subject_of_case(subject: Expr, rules: Sequence[Rule]) -> Expr:
    alive = [rule.patterns[0] for rule in rules if rule.body != "failed"]
    return required(subject, alive == ["True"]) if alive in (["True"], ["False"]) else subject
