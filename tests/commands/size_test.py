"""Programs far larger than people write, and terms far deeper than the C stack, compile and run."""
import unittest

from harness import CCURRY, IS_SANITIZED, SOURCES, CommandTest

LARGEPROG = SOURCES / "tests/tools/largeprog"
# The other shapes are cut to a fifth, to keep the tests quick.
AT_FULL_SIZE = {"list-of-numbers", "string", "functions", "constructors", "statements", "modules"}


class LargePrograms(CommandTest):
    def write_program(self, shape: str, size: int) -> list[str]:
        """Gives the lines that it must print."""
        self.assert_prints(self.execute(LARGEPROG, shape, shape, f"--size={size}"))
        source = (self.folder / shape / "Main.curry").read_text("utf-8")
        return [line.removeprefix("-- ") for line in source.partition("-- >>> main\n")[2].splitlines()]

    def assert_all_shapes_run(self, level: str) -> None:
        shapes = [line.split() for line in self.execute(LARGEPROG, "--list").out.splitlines()]
        self.assertLessEqual(AT_FULL_SIZE, {shape for shape, _ in shapes})
        for shape, size in shapes:
            with self.subTest(shape):
                expected = self.write_program(shape, int(size) // (1 if shape in AT_FULL_SIZE else 5))
                self.assert_prints(self.ccurry("run", "-w", level, "--dfs", f"{shape}/Main.curry"), *expected)

    def test_every_shape_without_the_optimiser(self) -> None:
        self.assert_all_shapes_run("-O0")

    def test_every_shape_with_the_optimiser(self) -> None:
        self.assert_all_shapes_run("-O2")

    def test_shared_constants_are_not_written_out_in_full(self) -> None:
        self.write_program("doubling-constants", 100)
        for stage in ["core", "passes", "icurry", "c"]:
            result = self.ccurry("build", "-w", "-O2", f"--emit={stage}", "doubling-constants/Main.curry")
            self.assertEqual(result.status, 0, result.err)
            self.assertIn("Fork", result.out)

    @unittest.skipIf(IS_SANITIZED, "AddressSanitizer needs a large address space")
    def test_the_compiler_takes_at_most_three_quarters_of_the_memory(self) -> None:
        self.write_program("list-of-records", 50_000)
        result = self.execute("sh", "-c", 'ulimit -d 409600 && exec "$0" build -w list-of-records/Main.curry', CCURRY)
        self.assert_fails(result, 1, "the compiler has run out of memory")
        self.assertRegex(result.err, r"after (29\d|300) MB")
        self.assertEqual(list(self.temporary.iterdir()), [])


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
