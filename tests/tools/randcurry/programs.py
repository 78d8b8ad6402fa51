"""Whole programs by level, seed and number, and the command-line options that select them."""
from __future__ import annotations

import argparse
import random
from collections.abc import Iterator
from typing import NamedTuple

from .generate import Generator
from .logic import LogicGenerator
from .render import Goals, module, with_own_names


class Program(NamedTuple):
    file_name: str
    source: str
    goals: Goals


def program(level: int, seed: int, number: int) -> Program:
    rng = random.Random(f"{level} {seed} {number}")
    generator = LogicGenerator(rng) if level == 3 else Generator(rng, level)
    goals = [generator.tested_goal(f"goal{n + 1}") for n in range(rng.randint(6, 10))]
    functions = generator.functions
    if level == 1:
        functions, goals = with_own_names(functions), with_own_names(goals)
    comment = f"Program {number} of `randprog --level {level} --seed {seed}`."
    return Program(f"L{level}S{seed}N{number:03}.curry", module(comment, level, functions, goals), goals)


def programs(options: argparse.Namespace) -> Iterator[Program]:
    return (program(options.level, options.seed, number) for number in range(1, options.count + 1))


def natural(text: str) -> int:
    if not text.isdecimal():
        raise argparse.ArgumentTypeError(f"{text!r} is not a natural number")
    return int(text)


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--seed", type=natural, required=True)
    parser.add_argument("--count", type=natural, required=True, help="programs, each with 6 to 10 goals")
    parser.add_argument("--level", type=int, choices=[1, 2, 3], default=2,
                        help="1: data declarations, first-order rules, case, let, and only ? and failed from the "
                             "Prelude; 2 (default): also the Prelude's types and functions, Int, guards, overlapping "
                             "rules, higher-order functions, seq, $!, $!!, free variables and =:=; 3: also set "
                             "functions, functional patterns, repeated variables and free lists and Peano numbers")
