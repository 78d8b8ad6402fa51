"""A call with one answer makes no choice. The programs of tests/cases only show that it keeps its values."""
from __future__ import annotations

import re
import unittest

from harness import CCURRY, SOURCES, CommandTest

PROGRAM = """\
import Control.Search.SetFunctions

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

stem :: String -> String
stem (name ++ "?" ++ _) = name
stem (name ++ ".c")     = name
stem'default path       = path

fileName :: Int -> String
fileName n = "file" ++ ["?" ++ show n, ".c", ""] !! (n `mod` 3)

among :: Data a => a -> [a] -> Bool
among x (y : _)  = x =:= y
among x (_ : ys) = among x ys

append :: [Int] -> [Int] -> [Int] -> Bool
append xs ys zs | xs =:= [] && ys =:= zs       = True
append xs ys zs | xs =:= x : t && zs =:= x : r = append t ys r
  where x, t, r free

delete :: Eq a => a -> [a] -> [a]
delete x (y : ys) | x == y = ys
delete x (y : ys) | x /= y = y : delete x ys

element :: [a] -> a
element (x : xs) = x ? element xs

pick :: [a] -> (a, [a])
pick (x : xs) = (x, xs) ? (case pick xs of (y, ys) -> (y, x : ys))

successor :: [()] -> [()] -> Bool
successor [] [_] = True
successor (_ : xs) (_ : ys) = successor xs ys

total :: (Int -> Int) -> Int
total f = foldr (+) 0 (map f [1 .. 1000])
"""

TABLE = '[("a", 1), ("b", 2), ("bc", 3)]'


class RulesTest(CommandTest):
    def count(self, figure: str, goal: str, value: int, *flags: str) -> int:
        self.write("P.curry", PROGRAM)
        result = self.ccurry("run", "-w", "--stats", *flags, "-e", goal, "P.curry")
        self.assert_prints(result, str(value))
        return int(re.findall(figure + r": +(\d+)", result.err)[0])

    def count_choices(self, goal: str, value: int, *flags: str) -> int:
        """The most choices that the goal makes at either level."""
        return max(self.count("choices", goal, value, level, *flags) for level in ["-O0", "-O2"])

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

    def test_overlapping_patterns_beside_a_default_rule_let_few_alternatives_pile_up(self) -> None:
        self.assertLess(self.count_choices("total (length . stem . fileName)", 4000), 150)

    def test_few_alternatives_pile_up_in_a_set(self) -> None:
        self.assertLess(self.count_choices("selectValue (set1 total (length . stem . fileName))", 4000), 150)

    def test_a_strict_loop_meets_a_choice_only_once(self) -> None:
        goal = "let loop n s = if n == 0 then s else loop (n - 1) $! s + n in loop 1000 (failed ? 1)"
        self.assertLess(self.count("pull-tab steps", goal, 500501, "-O0"), 10)

    def test_a_left_fold_over_patterns_makes_no_choice(self) -> None:
        goal = "foldl (\\sum n -> sum + length (stem (fileName n))) 0 (filter (\\n -> weight (Lit n) < 7) [1 .. 1000])"
        self.assertEqual(self.count("choices", goal, 4000, "-O2", "--dfs"), 0)

    def test_an_equation_with_free_variables_refutes_a_rule(self) -> None:
        goal = "let n free in among (n, 'c') [(1, 'a'), (2, 'b'), (3, 'c')] &> n"
        self.assertEqual(self.count_choices(goal, 3, "--dfs"), 0)

    def test_terms_in_guards_select_a_rule(self) -> None:
        goal = "let zs free in (append $!! [1 .. 100]) [0] zs &> length zs"
        self.assertEqual(self.count_choices(goal, 101, "--dfs"), 0)

    def test_a_derived_equality_selects_a_rule(self) -> None:
        goal = "total (\\n -> length (delete (Just n) [Nothing, Just 0, Just n]))"
        self.assertEqual(self.count_choices(goal, 2000, "--dfs"), 0)

    def test_the_last_element_needs_no_choice(self) -> None:
        self.assertEqual(self.count_choices("total (\\n -> element [n])", 500500, "--dfs"), 0)

    def test_an_equation_narrows_only_to_what_fits(self) -> None:
        for equation in ["_ ++ [x] =:= [1 .. 1000]", "[1 .. 1000] =:= _ ++ [x]"]:
            self.assertLess(self.count("choices", f"let x free in {equation} &> x", 1000, "-O2"), 3)

    def test_one_pattern_is_bound_without_the_machine(self) -> None:
        goal = "let ys free in (successor $!! replicate 10000 ()) ys &> length ys"
        self.assertLess(self.count("pull-tab steps", goal, 10001, "-O2"), 100)

    def test_picking_is_linear_in_its_values(self) -> None:
        goal = "let x = fst (pick [1 .. 5000]) in x > 4999 &> x"
        self.assertLess(self.count("allocated bytes", goal, 5000, "-O2", "--dfs"), 10_000_000)

    def test_the_suffixes_of_a_list_are_checked_once(self) -> None:
        """A walk of each suffix would take minutes."""
        self.count("choices", "let zs free in (append $!! [1 .. 500000]) [0] zs &> length zs", 500001, "-O2")

    def test_the_cases_hold_in_each_runtime_and_under_stress(self) -> None:
        """The suites do this only at -O0, which has few of the shorter ways."""
        for case in ["optimiser/KnownSides.curry", "optimiser/Picking.curry", "lowering/ProbedEquations.curry"]:
            for runtime in ["mpt", "pulltab", "backtrack"]:
                result = self.execute(SOURCES / "tests/tools/conform", "--ccurry", CCURRY, "--flags=-O2",
                                      SOURCES / "tests/cases" / case, CCURRY_CHECK_RUNTIME="1",
                                      CCURRY_OPTIONS=f"--stress --runtime={runtime}")
                self.assertEqual(result.status, 0, result.out)


if __name__ == "__main__":
    unittest.main()
