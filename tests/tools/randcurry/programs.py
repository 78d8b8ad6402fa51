"""Whole programs by level, seed and number, and the command-line options that select them."""
from __future__ import annotations

import argparse
import random
from collections.abc import Collection
from dataclasses import dataclass, replace

from .generate import Generator
from .logic import LogicGenerator
from .mixed import MixedGenerator
from .reference import Goal
from .render import module, show_result, with_own_names
from .syntax import Definition

SMALL_GOALS = 50  # in a program of level 4


@dataclass(frozen=True)
class Program:
    name: str
    comment: str
    level: int
    functions: list[Definition]
    goals: list[Goal]

    def source(self) -> str:
        functions, goals = self.functions, self.goals
        if self.level == 1:
            functions, goals = with_own_names(functions), with_own_names(goals)
        return module(self.comment, self.level, functions, goals)

    def printed_results(self, goal: Goal) -> list[str]:
        return [show_result(result) for result in (with_own_names(goal.results) if self.level == 1 else goal.results)]


def program(level: int, seed: int, number: int) -> Program:
    rng = random.Random(f"{level} {seed} {number}")
    generator = MixedGenerator(rng) if level == 4 else LogicGenerator(rng) if level == 3 else Generator(rng, level)
    goals = [generator.tested_goal(f"goal{n + 1}") for n in range(SMALL_GOALS if level == 4 else rng.randint(6, 10))]
    comment = f"Program {number} of `randprog --level {level} --seed {seed}`."
    return Program(f"L{level}S{seed}N{number:03}", comment, level, generator.functions, goals)


def without(features: Collection[str], made: Program) -> Program:
    return replace(made, goals=[goal for goal in made.goals if not any(name in features for name in goal.features)])


def numbers(options: argparse.Namespace) -> range:
    return range(options.start, options.start + options.count)


def natural(text: str) -> int:
    if not text.isdecimal():
        raise argparse.ArgumentTypeError(f"{text!r} is not a natural number")
    return int(text)


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--seed", type=natural, required=True)
    parser.add_argument("--count", type=natural, required=True,
                        help=f"programs, each with 6 to 10 goals, or {SMALL_GOALS} small ones at level 4")
    parser.add_argument("--start", type=natural, default=1, help="the number of the first program")
    parser.add_argument("--level", type=int, choices=[1, 2, 3, 4], default=2,
                        help="1: data declarations, first-order rules, case, let, and only ? and failed from the "
                             "Prelude; 2 (default): also the Prelude's types and functions, Int, guards, overlapping "
                             "rules, higher-order functions, seq, $!, $!!, free variables and =:=; 3: also set "
                             "functions, functional patterns, repeated variables and free lists and Peano numbers; "
                             "4: also & and waiting, default rules, all kinds of sets, and == as an equation")
