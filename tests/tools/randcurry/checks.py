"""Compares what the goals of a program give with the reference, or with what an equivalent program gives."""
from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from .execute import BuildError, Compiler, Executable, Run, built
from .laws import LAWS, changed
from .programs import Program, without


class Plan(NamedTuple):
    compiler: Compiler
    settings: Sequence[str]  # run-time options; each goal runs with each
    batch: int  # the number of goals in one run


class Expected(NamedTuple):
    values: Counter[str]
    is_counted: bool

    def allows(self, found: Counter[str]) -> bool:
        return found == self.values if self.is_counted else set(found) == set(self.values)


@dataclass
class Fault:
    program: Program
    compiler: Compiler
    complaint: str
    names: Sequence[str] = ()  # the goals that ran together; none if the build failed
    setting: str = ""
    differences: list[tuple[str, Expected, Counter[str]]] = field(default_factory=list)
    original: Program | None = None  # what gave the expected values, if not the reference


@dataclass
class Report:
    passed: int = 0
    faults: list[Fault] = field(default_factory=list)

    def __add__(self, other: Report) -> Report:
        return Report(self.passed + other.passed, self.faults + other.faults)


def fault_in(run: Run, executable: Executable, setting: str, expected: dict[str, Expected]) -> Fault | None:
    differences = [(name, expected[name], found) for name, found in run.values.items()
                   if not expected[name].allows(found)]
    if not differences and not run.complaint:
        return None
    return Fault(executable.program, executable.compiler, run.complaint, list(run.values), setting, differences)


def faults_in_batch(executable: Executable, names: Sequence[str], settings: Sequence[str],
                    expected: dict[str, Expected]) -> Iterator[Fault]:
    """At most one for each goal. A batch is blamed only if each of its goals passes alone."""
    for setting in settings:
        fault = fault_in(executable.run(names, setting), executable, setting, expected) if names else None
        if not fault:
            continue
        suspects = names if fault.complaint else [name for name, _, _ in fault.differences]
        alone = [single for name in suspects if len(names) > 1
                 and (single := fault_in(executable.run([name], setting), executable, setting, expected))]
        yield from alone or [fault]
        names = [name for name in names if all(name not in blamed.names for blamed in alone or [fault])]


def compare(executable: Executable, plan: Plan, expected: dict[str, Expected]) -> Report:
    names = [goal.definition.name for goal in executable.program.goals]
    faults = [fault for start in range(0, len(names), plan.batch)
              for fault in faults_in_batch(executable, names[start:start + plan.batch], plan.settings, expected)]
    return Report(len(names) - sum(len(fault.names) for fault in faults), faults)


def check(program: Program, plan: Plan, expected: dict[str, Expected]) -> Report:
    try:
        with built(program, plan.compiler) as executable:
            return compare(executable, plan, expected)
    except BuildError as error:
        return Report(0, [Fault(program, plan.compiler, str(error))])


def against_reference(program: Program, plan: Plan) -> Report:
    return check(program, plan, {goal.definition.name: Expected(Counter(program.printed_results(goal)), goal.is_counted)
                                 for goal in program.goals})


def baseline(program: Program, plan: Plan) -> tuple[dict[str, Expected], Report]:
    """The sets of values in the first setting, of those goals that end normally."""
    expected, report, setting = {}, Report(), plan.settings[0]
    try:
        with built(program, plan.compiler) as executable:
            for name in (goal.definition.name for goal in program.goals):
                run = executable.run([name], setting)
                if run.complaint:
                    report.faults.append(Fault(program, plan.compiler, run.complaint, [name], setting))
                else:
                    expected[name] = Expected(run.values[name], False)
    except BuildError as error:
        report.faults.append(Fault(program, plan.compiler, str(error)))
    return expected, report


def against_laws(program: Program, plan: Plan, left_out: Sequence[str]) -> Report:
    """The program itself at -O0 gives the expected values. The reference only says which goals are fit to compare."""
    def at(level: str) -> Plan:
        return plan._replace(compiler=replace(plan.compiler, flags=(*plan.compiler.flags, level)))

    expected, report = baseline(program, at("-O0"))
    variants = [(program, at("-O2")), *((without(left_out, changed(program, law)), plan) for law in LAWS)]
    for variant, variant_plan in variants:
        if goals := [goal for goal in variant.goals if goal.definition.name in expected]:
            report += check(replace(variant, goals=goals), variant_plan, expected)
    for fault in report.faults:
        fault.original = program
    return report
