"""A call with one answer makes no choice. The programs of tests/cases only show that it keeps its values."""
from __future__ import annotations

import re
import unittest

from harness import CommandTest

PROGRAM = """\
data Exp = Lit Int | X | Add Exp Exp

weight :: Exp -> Int
weight X = 7
weight (Lit n) | isSquare n = 6
weight'default _ = 4

isSquare :: Int -> Bool
isSquare n = any (\\k -> k * k == n) [1 .. n]

distance :: Int -> Int -> Int
distance a b | a >= b = a - b
distance a b | a < b  = b - a

gap :: (Num a, Ord a) => a -> a -> a
gap a b | a >= b = a - b
gap a b | a < b  = b - a

plus :: Exp -> Exp -> Exp
plus a b = Add a b ? Add b a

constant :: Exp -> Int
constant (plus (Lit n) X) = n

final :: [Int] -> Int
final (_ ++ [x]) = x

assoc :: String -> [(String, Int)] -> Int
assoc key (_ ++ (key, value) : _) = value
assoc'default _ _ = 0

find :: Int -> [(Int, Int)] -> Int
find key (_ ++ (key, value) : _) = value

total :: (Int -> Int) -> Int
total f = foldr (+) 0 (map f [1 .. 1000])
"""

TABLE = '[("a", 1), ("b", 2), ("bc", 3)]'


class RulesTest(CommandTest):
    def count_choices(self, goal: str, value: int, *flags: str) -> int:
        """The most choices that the goal makes at either level."""
        self.write("P.curry", PROGRAM)
        counts = []
        for level in ["-O0", "-O2"]:
            result = self.ccurry("run", "-w", level, "--stats", *flags, "-e", goal, "P.curry")
            self.assert_prints(result, str(value))
            counts.append(int(re.findall(r"choices: +(\d+)", result.err)[0]))
        return max(counts)

    def test_a_default_rule_is_an_else(self) -> None:
        self.assertEqual(self.count_choices("total (\\n -> weight X + weight (Lit (n `mod` 5)))", 11800, "--dfs"), 0)

    def test_exclusive_guards_leave_nothing_open(self) -> None:
        self.assertEqual(self.count_choices("total (\\n -> distance (n `mod` 4) 2)", 1000, "--dfs"), 0)

    def test_patterns_are_cases_and_loops(self) -> None:
        goal = "total (\\n -> constant (Add X (Lit n)) + constant (Add (Lit 1) X) - final [n - 3 .. n])"
        self.assertEqual(self.count_choices(goal, 1000, "--dfs"), 0)

    def test_a_look_up_in_an_evaluated_table_leaves_nothing_open(self) -> None:
        goal = f'(\\table -> total (\\n -> assoc (["a", "b", "c", "bc"] !! (n `mod` 4)) table)) $## {TABLE}'
        self.assertEqual(self.count_choices(goal, 1500, "--dfs"), 0)

    def test_a_fair_search_lets_few_alternatives_pile_up(self) -> None:
        goal = "let table = [(k, k) | k <- [0 .. 7]] in total (\\n -> find (n `mod` 4) table + gap (n + 1) n)"
        self.assertLess(self.count_choices(goal, 2500), 100)


if __name__ == "__main__":
    unittest.main()
