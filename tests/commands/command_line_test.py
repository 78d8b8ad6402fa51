"""The commands, options and exit statuses of docs/command-line.md."""
import os

from harness import CCURRY, CommandTest

ARGUMENTS = "import System.Environment\nmain :: IO ()\nmain = getProgName >>= putStrLn >> getArgs >>= print\n"


class Usage(CommandTest):
    def test_help_and_version(self) -> None:
        self.assertRegex(self.ccurry("--version").out, r"\Accurry \d+\.\d+\.\d+\n\Z")
        for command in ["build", "run", "check", "repl", "test", "clean"]:
            self.assertIn(f"\n  {command} ", self.ccurry("--help").out)
            self.assertIn(f"Usage: ccurry {command}", self.ccurry(command, "--help").out)

    def test_answers_the_package_manager(self) -> None:
        self.assert_prints(self.ccurry("--compiler-name", "--base-version"), "ccurry", "3.4.0")

    def test_a_wrong_command_line_gets_one_sentence(self) -> None:
        self.write("M.curry", "main = 1\n")
        self.write("-x.curry", "main = 1\n")
        for line, cause in [
            ("", "--help"), ("biuld", "`build`"), ("run", "package.json"), ("run --dsf M", "`--dfs`"),
            ("run M -e", "expression"), ("run M -n x", "-n"), ("run M x", "`--`"), ("run M -o x", "-o"),
            ("build M -O3", "-O2"), ("run M --emit=x", "icurry"), ("run M --max-heap=much", "500M"),
            ("run M --runtime=backtrack --bfs", "depth-first"), ("test M --timeout=0", "seconds"),
            ("check M -Wnonsense", "-Wnonsense"), ("build M --emit=c -o M.out", "-o"),
            ("check M M --emit=c", "one file"), ("run -x.curry", "`./-x.curry`"),
        ]:
            result = self.ccurry(*line.split())
            self.assert_fails(result, 64, cause)
            self.assertEqual(result.err.count("\n"), 1, result.err)

    def test_a_missing_file_or_c_compiler_gets_one_sentence(self) -> None:
        self.write("M.curry", "main = 1\n")
        for result, cause in [(self.ccurry("run", "Absent"), "Absent.curry"), (self.ccurry("check", "."), "folder"),
                              (self.ccurry("check", "M.curry/N"), "Not a directory"),
                              (self.ccurry("build", "M", CC="no-such-cc"), "no-such-cc"),
                              (self.ccurry("build", "M", PATH=str(self.home)), "C compiler")]:
            self.assert_fails(result, 1, cause)
            self.assertEqual(result.err.count("\n"), 1, result.err)


class Running(CommandTest):
    def test_exit_statuses(self) -> None:
        self.assert_prints(self.ccurry("run", "--dfs", "-e", "1 ? 2"), "1", "2")
        self.assert_fails(self.ccurry("run", "-e", "head []"), 2, "No value")
        self.assert_fails(self.ccurry("run", "-e", 'error "boom"'), 1, "boom")
        self.assert_fails(self.ccurry("run", "-e", "not 'x'"), 1, "<goal>:1:5: error")

    def test_a_missing_main_is_explained(self) -> None:
        self.write("M.curry", "other = 1\n")
        self.assert_fails(self.ccurry("run", "M"), 1, "M.curry:1:1: error", "`main`", "-e")

    def test_arguments_reach_the_program(self) -> None:
        self.write("Args.curry", ARGUMENTS)
        self.assert_prints(self.ccurry("run", "Args", "--", "a b", "--help"), "Args", '["a b","--help"]')
        self.assert_prints(self.ccurry("Args.curry", "--dfs", "--"), "Args", '["--dfs","--"]')
        self.assert_prints(self.ccurry("build", "Args.curry"))
        self.assert_prints(self.execute("./Args", "--first"), "Args", '["--first"]')
        self.assert_prints(self.ccurry("run", "Args"), "Args", "[]")

    def test_a_script_runs_by_its_first_line(self) -> None:
        self.write("my-script", "#!/usr/bin/env ccurry\n" + ARGUMENTS, executable=True)
        path = f"{CCURRY.parent}:{os.environ['PATH']}"
        self.assert_prints(self.execute("./my-script", "x", PATH=path), "my-script", '["x"]')
        self.assert_fails(self.ccurry("build", "my-script"), 1, "refusing")

    def test_options_given_to_build_are_defaults(self) -> None:
        self.assert_prints(self.ccurry("build", "-O0", "--dfs", "--first", "-e", "1 ? 2 ? 3", "-o", "choose"))
        self.assert_prints(self.execute("./choose"), "1")
        self.assert_prints(self.execute("./choose", CCURRY_OPTIONS="-n 2"), "1", "2")

    def test_the_command_line_overrides_the_environment(self) -> None:
        self.assert_prints(self.ccurry("run", "-n", "2", "-e", "1 ? 2 ? 3", CCURRY_OPTIONS="--dfs --first"), "1", "2")
        self.assert_fails(self.ccurry("run", "-e", "1", CCURRY_OPTIONS="--nonsense"), 64, "CCURRY_OPTIONS")

    def test_programs_that_a_goal_starts_inherit_only_the_users_options(self) -> None:
        self.assert_prints(self.ccurry("build", "-O0", "-e", "1 ? 2 ? 3", "-o", "choose"))
        self.write("Start.curry", 'start :: IO ()\nstart external\nmain :: IO ()\nmain = start\n')
        self.write("Start.c", '#include "ccurry.h"\n#include <stdlib.h>\n'
                              'CurryValue Start_start(void) { system("./choose"); return curry_unit(); }\n')
        result = self.ccurry("run", "--first", "--stats", "Start")
        self.assert_prints(result, "1", "2", "3")
        self.assertEqual(result.err.count("CPU time"), 1)
        self.assert_prints(self.ccurry("run", "--first", "Start", CCURRY_OPTIONS="-n 2"), "1", "2")
        self.assert_prints(self.ccurry(":load", "Start", ":set", "+first", ":eval", "main", ":quit"), "1", "2", "3")

    def test_an_empty_environment(self) -> None:
        self.assert_prints(self.execute("env", "-i", f"TMPDIR={self.temporary}", CCURRY, "run", "-e", "1"), "1")

    def test_closed_standard_streams(self) -> None:
        self.write("Laws.curry", "import Test.Prop\nlaw :: Prop\nlaw = always True\n")
        self.assertIn("1 passed", self.execute("sh", "-c", '"$0" test Laws <&- 2>&-', CCURRY).out)
        self.assert_fails(self.execute("sh", "-c", '"$0" run -e 1 >&-', CCURRY), 1, "cannot write")

    def test_a_run_time_option_may_hold_blanks(self) -> None:
        self.assert_prints(self.ccurry("run", "--search-tree=a b\\c.dot", "-e", "1"), "1")
        self.assertIn("digraph", (self.folder / "a b\\c.dot").read_text())

    def test_emit_prints_a_stage_and_builds_nothing(self) -> None:
        self.write("M.curry", "twice :: Int -> Int\ntwice x = x + x\n")
        for stage in ["core", "passes", "icurry", "c"]:
            for level in ["-O0", "-O2"]:
                result = self.ccurry("build", level, f"--emit={stage}", "M")
                self.assertEqual(result.status, 0, result.err)
                self.assertIn("twice", result.out)
        self.assertEqual(os.listdir(self.folder), ["M.curry"])

    def test_warnings_are_shown_when_a_module_is_compiled(self) -> None:
        self.write("M.curry", "f :: Bool -> Int\nf True = 1\nmain :: Int\nmain = f True\n")
        self.assertEqual(self.ccurry("run", "-w", "M").err, "")
        self.assertIn("M.curry:2:1: warning", self.ccurry("run", "M").err)
        self.assertEqual(self.ccurry("run", "M").err, "")
        for _ in range(2):
            self.assertIn("warning", self.ccurry("check", "M").err)
        self.assertEqual(self.ccurry("run", "-Werror", "M").status, 1)


class Modules(CommandTest):
    def test_the_order_of_the_search(self) -> None:
        self.write("main/M.curry", "import Where\nmain = place\n")
        for folder in ["path", "option", "main"]:
            self.write(f"{folder}/Where.curry", f'place = "{folder}"\n')
            self.assert_prints(self.ccurry("run", "main/M", "-i", "option", CURRYPATH="none:path"), f'"{folder}"')

    def test_a_hierarchical_name_gives_the_root(self) -> None:
        self.write("src/A/B.curry", "module A.B where\nimport A.C\nmain = c\n")
        self.write("src/A/C.lcurry", "> module A.C where\n> c = 7\n")
        self.assert_prints(self.ccurry("run", "src/A/B.curry"), "7")
        self.assert_prints(self.ccurry("run", "-i", "src", "A.B"), "7")
        self.folder /= "src/A"
        self.assert_prints(self.ccurry("run", "B"), "7")

    def test_a_cycle_is_shown(self) -> None:
        for module, other in zip("ABC", "BCA"):
            self.write(f"{module}.curry", f"import {other}\n")
        result = self.ccurry("check", "A")
        self.assert_fails(result, 1, "C.curry:1:8: error", "A -> B -> C -> A")
        self.assertEqual(result.err.count("error"), 1)

    def test_a_missing_module_gets_a_suggestion(self) -> None:
        self.write("M.curry", "import List\nimport Data.Mabye\n")
        self.assert_fails(self.ccurry("check", "M"), 1, "M.curry:1:8", "`Data.List`", "M.curry:2:8", "`Data.Maybe`")

    def test_a_module_of_a_known_package_gets_its_name(self) -> None:
        self.write("M.curry", "import Data.Queue\nimport Control.SetFunctions\n")
        self.assert_fails(self.ccurry("check", "M"), 1, "`queue`", "`Control.Search.SetFunctions`")

    def test_an_imported_file_must_have_its_name(self) -> None:
        self.write("M.curry", "import N\n")
        self.write("N.curry", "module Other where\n")
        self.assert_fails(self.ccurry("check", "M"), 1, "N.curry:1:8: error", "`N`", "`Other`")

    def test_a_shared_import_is_blamed_once(self) -> None:
        self.write("Bad.curry", "x = not 'x'\n")
        self.write("A.curry", "import Bad\n")
        self.write("B.curry", "import Bad\n")
        result = self.ccurry("check", "A", "B", "Bad")
        self.assertEqual((result.status, result.err.count(": error")), (1, 1), result.err)

    def test_a_base_module_can_be_replaced(self) -> None:
        self.write("Data/Maybe.curry", "module Data.Maybe where\nown = 1\n")
        self.write("M.curry", "import Data.Maybe\nmain = own\n")
        for level in ["-O0", "-O2"]:
            self.assert_prints(self.ccurry("run", level, "M"), "1")

    def test_a_replacement_that_breaks_the_library_is_blamed(self) -> None:
        self.write("Data/List.curry", "module Data.List where\nown :: Int\nown = 1\n")
        self.write("M.curry", "import Control.Search.SearchTree\n")
        result = self.ccurry("check", "M")
        self.assert_fails(result, 1, "`Data/List.curry` takes the place of the base library's `Data.List`")
        self.assertNotIn("`Data.List` exports it", result.err)

    def test_the_prelude_of_another_system_is_not_imported(self) -> None:
        self.write("Prelude.curry", "module Prelude where\nnonsense = absent\n")
        self.write("M.curry", "main :: Bool\nmain = not False\n")
        self.assert_prints(self.ccurry("run", "M"), "True")
        self.assertNotIn("M.curry", self.ccurry("check", "Prelude.curry", "M.curry").err)

    def test_two_hundred_modules(self) -> None:
        self.write("M0.curry", "f0 :: Int\nf0 = 0\n")
        for n in range(1, 200):
            imports = "".join(f"import M{k}\n" for k in range(n))
            self.write(f"M{n}.curry", f"{imports}f{n} :: Int\nf{n} = f{n - 1} + 1\n")
        for level in ["-O0", "-O2"]:
            self.assert_prints(self.ccurry("run", level, "-e", "f199", "M199"), "199")

    def test_odd_characters_in_paths(self) -> None:
        odd = "a b;$(touch x)'\"*/ é??/-@\n%s"
        self.write(f"{odd}/M.curry", "import N\nmain = n\n")
        self.write(f"{odd}/N.curry", "n = 'é'\n")
        (self.top / odd).mkdir(parents=True)
        variables = {"LC_ALL": "C", "TMPDIR": str(self.top / odd), "CCURRY_CACHE": str(self.top / odd / "cache")}
        expected = self.ccurry("run", "-e", "'é'").out.strip()
        self.assert_prints(self.ccurry("run", f"{odd}/M.curry", **variables), expected)
        self.assert_prints(self.ccurry("build", f"{odd}/M.curry", "-o", f"{odd}/-out put", **variables))
        self.assert_prints(self.execute(f"./{odd}/-out put"), expected)

    def test_odd_characters_in_the_name_of_a_file(self) -> None:
        name = "1 *\"é??=\\.curry"
        self.write(name, "data T = T\nf :: Bool -> T\nf True = T\nmain = f True\n")
        for level in ["-O0", "-O2"]:
            self.assert_prints(self.ccurry("run", level, name), "T")
