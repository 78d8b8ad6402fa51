"""Copies a value out of a search, whose writes are undone when it goes on to the next one."""
from __future__ import annotations

from dataclasses import replace

from .heap import Cell, Closure, Data, Env, Outcome, Thunk, Values, Variable
from .syntax import app

# Primitives that reject the goal: the first always, the second unless its argument has one plain value.
LOCAL_VARIABLE, SHARED_THUNK = "localVariable", "sharedThunk"


class Escape:
    """Serves all values of one search. What a function has captured stays unevaluated, and then is the caller's."""

    def __init__(self, depth: int) -> None:
        self.depth = depth  # of the caller
        self.escaped: set[Cell] = set()
        self.copies: dict[Cell, Cell] = {}

    def value(self, root: Cell) -> Cell:
        self.copies = {}
        return self.cell(root)

    def cell(self, cell: Cell) -> Cell:
        if cell.depth is not None and cell.depth <= self.depth:
            return cell
        if cell not in self.copies:
            self.copies[cell] = copy = Cell(cell.state, self.depth)
            copy.state = self.state(cell)
        return self.copies[cell]

    def state(self, cell: Cell) -> Thunk | Outcome:
        match cell.state:
            case Thunk(expr, env):
                # It is open whether two values that have captured the same choice decide it together.
                is_shared = cell in self.escaped
                self.escaped.add(cell)
                return Thunk(app(SHARED_THUNK, expr) if is_shared else expr, self.env(env))
            case Data(tag, fields):
                return Data(tag, tuple(map(self.cell, fields)))
            case Closure() | Values() as holder:
                return replace(holder, env=self.env(holder.env), args=tuple(map(self.cell, holder.args)))
            case Variable(depth, _, _, binding) if depth > self.depth:
                return replace(cell.state, binding=self.cell(binding)) if binding else Thunk(LOCAL_VARIABLE, {})
        return cell.state

    def env(self, env: Env) -> Env:
        return {name: self.cell(cell) for name, cell in env.items()}
