"""The section `parallel`: what a second core gains, and how evenly shards divide a search."""
from __future__ import annotations

from pathlib import Path

from measuring.measure import PROGRAMS, Bench, Fault, Measurement, print_table

SHARDS = 64


def check_values(lines: list[str], whole: Measurement, what: str) -> None:
    if sorted(lines) != sorted(whole.lines):
        raise Fault(f"{what} gave {len(lines)} values that are not the {len(whole.lines)} of one process")


def row(bench: Bench, source: Path) -> list[str]:
    executable = bench.build(source)
    contenders: list[tuple[list[str | Path], str]] = [
        ([executable], ""), ([executable], "-j 2"), (["sh", "-c", '"$0" & "$0"; wait', executable], "")]
    rounds = [[bench.once(command, CCURRY_OPTIONS=options) for command, options in contenders]
              for _ in range(bench.runs)]
    one, two, pair = (min(runs, key=lambda run: run.wall_seconds) for runs in zip(*rounds))
    check_values(two.lines, one, f"{source.stem} with -j 2")
    shards = [bench.once([executable], CCURRY_OPTIONS=f"--shard={index + 1}/{SHARDS}") for index in range(SHARDS)]
    check_values([line for shard in shards for line in shard.lines], one, f"{source.stem} in shards")
    seconds = [shard.seconds for shard in shards]
    return [source.stem, f"{one.wall_seconds:.2f} s", f"{two.wall_seconds:.2f} s",
            f"{one.wall_seconds / two.wall_seconds:.2f}", f"{2 * one.wall_seconds / pair.wall_seconds:.2f}",
            f"{max(seconds) / one.seconds:.1%}", f"{sum(seconds) / one.seconds:.0%}"]


def parallel(bench: Bench) -> None:
    print_table(f"Two cores in elapsed time, and the CPU time of {SHARDS} shards over that of one process",
                ["search", "one process", "`-j 2`", "speed-up", "two runs at once", "largest shard", "all shards"],
                [row(bench, source) for source in sorted(PROGRAMS.glob("parallel/*.curry"))])
