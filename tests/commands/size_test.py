"""Programs far larger than people write, and terms far deeper than the C stack, compile and run at -O0."""
from collections.abc import Iterable

from harness import CommandTest


def lines(parts: Iterable[str]) -> str:
    return "".join(f"{part}\n" for part in parts)


class LargePrograms(CommandTest):
    def assert_main_prints(self, source: str, *expected: object) -> None:
        self.write("Large.curry", source)
        self.assert_prints(self.ccurry("run", "-w", "-O0", "--dfs", "Large.curry"), *map(str, expected))

    def test_a_list_of_50000_numbers(self) -> None:
        numbers = [n * 7 % 1000 - 500 for n in range(50_000)]
        self.assert_main_prints(f"numbers :: [Int]\nnumbers = {numbers}\nmain = foldr (+) 0 (map abs numbers)\n",
                                sum(abs(n) for n in numbers))

    def test_a_list_of_50000_overloaded_numbers(self) -> None:
        numbers = [n * 7 % 1000 - 300 for n in range(50_000)]
        self.assert_main_prints(f"numbers = {numbers}\nmain = (foldr (+) 0 numbers :: Int, numbers !! 1 :: Float)\n",
                                f"({sum(numbers)},-293.0)")

    def test_a_list_of_5000_records(self) -> None:
        rows = ", ".join(f'({n}, "row {n}", Just {n}.5)' for n in range(5_000))
        self.assert_main_prints(f"rows = [{rows}]\nmain = rows !! 4999\n", '(4999,"row 4999",Just 4999.5)')

    def test_a_list_of_50000_calls(self) -> None:
        calls = ", ".join(f"n + {n}" for n in range(50_000))
        self.assert_main_prints(f"from :: Int -> [Int]\nfrom n = [{calls}]\nmain = foldr (+) 0 (from 1)\n",
                                sum(range(1, 50_001)))

    def test_a_string_of_a_megabyte(self) -> None:
        self.assert_main_prints(f'text = "{"curry λ " * 125_000}"\nmain = (length text, length (words text))\n',
                                "(1000000,250000)")

    def test_5000_functions(self) -> None:
        functions = lines(f"f{n} :: Int -> Int\nf{n} x = if x < 0 then x else f{n + 1} (x + {n})" for n in range(5_000))
        self.assert_main_prints(f"{functions}f5000 x = x\nmain = f0 0\n", sum(range(5_000)))

    def test_5000_rules(self) -> None:
        rules = lines(f"square {n} = {n * n}" for n in range(5_000))
        self.assert_main_prints(f"square :: Int -> Int\n{rules}main = let n free in square n =:= 9801 &> n\n", 99)

    def test_an_enumeration_of_1000_constructors(self) -> None:
        constructors = " | ".join(f"C{n}" for n in range(1_000))
        self.assert_main_prints(
            f"data T = {constructors}\n  deriving (Eq, Ord, Show, Read, Enum, Bounded)\n"
            'main = (succ C998 == maxBound, C10 < C9, show C500, read "C999" :: T, length [C1 ..], C3 === C3)\n',
            '(True,False,"C500",C999,999,True)')

    def test_1000_constructors_with_fields(self) -> None:
        constructors = " | ".join(f"C{n} Int" for n in range(1_000))
        self.assert_main_prints(
            f"data T = {constructors}\n  deriving (Eq, Ord, Show)\n"
            "main = (C7 1 == C7 1, compare (C999 1) (C998 2), show (C500 3), C3 1 === C4 1)\n",
            '(True,GT,"C500 3",False)')

    def test_a_record_of_300_fields(self) -> None:
        fields = ", ".join(f"f{n} :: Int" for n in range(300))
        values = " ".join(map(str, range(300)))
        self.assert_main_prints(f"data R = R {{ {fields} }} deriving Eq\nr = R {values}\n"
                                "main = (f99 r, f7 r { f7 = 0 }, r == r { f50 = 0 })\n", "(99,0,False)")

    def test_a_do_block_of_2000_statements(self) -> None:
        statements = lines(f"  x{n + 1} <- return (x{n} + 1)\n  print x{n + 1}" for n in range(1_000))
        self.assert_main_prints(f"main :: IO ()\nmain = do\n  let x0 = 0 :: Int\n{statements}", *range(1, 1_001))

    def test_2000_local_declarations(self) -> None:
        declarations = lines(f"  x{n + 1} = x{n} + {n}" for n in range(2_000))
        self.assert_main_prints(f"main :: Int\nmain = x2000\n where\n  x0 = 0\n{declarations}", sum(range(2_000)))

    def test_2000_guards(self) -> None:
        guards = lines(f"  | n == {n} = {2 * n}" for n in range(2_000))
        self.assert_main_prints(f"double :: Int -> Int\ndouble n\n{guards}main = map double [0, 1999]\n", "[0,3998]")

    def test_a_case_of_1000_strings(self) -> None:
        alternatives = lines(f'  "word{n}" -> {n}' for n in range(1_000))
        self.assert_main_prints(f"number :: String -> Int\nnumber word = case word of\n{alternatives}  _ -> -1\n"
                                'main = map number ["word0", "word999", "word", "word1000"]\n', "[0,999,-1,-1]")

    def test_a_pattern_binding_of_1000_variables(self) -> None:
        variables = ", ".join(f"x{n}" for n in range(1000))
        self.assert_main_prints(f"main :: Int\nmain = x1 + x999\n where [{variables}] = [0 .. 999]\n", 1000)

    def test_a_choice_with_200_live_variables(self) -> None:
        variables = [f"x{n}" for n in range(200)]
        self.write("Large.curry", f"total :: [Int] -> Int\ntotal [{', '.join(variables)}] = {' + '.join(variables)}\n"
                                  "main :: Int\nmain = total ([1 .. 100] ++ (0 ? 1) : [1 .. 99])\n")
        for level in ["-O0", "-O2"]:
            self.assert_prints(self.ccurry("run", "-w", level, "--dfs", "Large.curry"), "10000", "10001")

    def test_alternatives_whose_decision_tree_is_exponential(self) -> None:
        def row(place: int) -> str:
            return " ".join("True" if n % 40 == place else "_" for n in range(80))

        alternatives = lines(f"  Flags {row(place)} -> {place}" for place in range(40))
        flags = " ".join(str(n < 40 or n == 78) for n in range(80))
        self.assert_main_prints(f"data Flags = Flags{' Bool' * 80}\nmain :: Int\nmain = pick (Flags {flags})\n"
                                f"pick flags = case flags of\n{alternatives}  _ -> -1\n", 38)


class DeepTerms(CommandTest):
    DEPTH = 1_000_000

    def assert_goal_prints(self, goal: str, expected: str) -> None:
        self.write("Deep.curry", f"""
data Tree = Leaf | Fork Tree Bool
  deriving (Eq, Ord, Show)

deep :: Int -> Tree
deep n = if n == 0 then Leaf else Fork (deep (n - 1)) True

goal = {goal}
""")
        self.assert_prints(self.ccurry("build", "-O0", "-w", "-e", "goal", "Deep.curry"))
        result = self.execute("sh", "-c", "ulimit -s 1024 && exec ./Deep")
        self.assertEqual(result.status, 0, result.err)
        self.assertTrue(result.out == f"{expected}\n", result.out[:200])

    def text(self) -> str:
        return "Fork (" * (self.DEPTH - 1) + "Fork Leaf True" + ") True" * (self.DEPTH - 1)

    def test_printing(self) -> None:
        self.assert_goal_prints(f"deep {self.DEPTH}", self.text())

    def test_showing(self) -> None:
        self.assert_goal_prints(f"print (deep {self.DEPTH})", self.text())

    def test_comparing_and_unifying(self) -> None:
        self.assert_goal_prints(f"let {{ a = deep {self.DEPTH}; b = deep {self.DEPTH}; x free }} "
                                "in (a == b, compare a b, a === b, a =:= b, x =:= a, x =:<= b)",
                                "(True,EQ,True,True,True,True)")
