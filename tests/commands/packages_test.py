"""Folders with a package.json."""
import itertools
import json
import random
import re
from collections.abc import Iterator
from pathlib import Path

from harness import CCURRY, CommandTest


class Packages(CommandTest):
    def describe(self, folder: Path, name: str, **fields: object) -> None:
        self.write(folder / "package.json", json.dumps({"name": name, "version": "1.0.0", **fields}, indent=2))

    def install(self, store: Path, name: str, version: str, **dependencies: str) -> None:
        """A package whose one module tells its version."""
        folder = store / ".cpm/packages" / f"{name}-{version}"
        self.describe(folder, name, version=version, dependencies=dependencies)
        word = name.replace("-", "")
        self.write(folder / f"src/{word.capitalize()}.curry", f'{word} = "{version}"\nunused x = 1\n')

    def application(self, main: str, **dependencies: str) -> None:
        self.describe(self.folder, "app", dependencies={"base": ">= 3.0.0, < 4.0.0", **dependencies},
                      executable={"name": "tool", "main": "App.Main"})
        self.write("src/App/Main.curry", f"module App.Main where\n{main}\n")

    def test_the_commands_need_no_file(self) -> None:
        self.install(self.home, "left-pad", "1.0.0")
        self.application("import Leftpad\nmain :: IO ()\nmain = putStrLn leftpad", **{"left-pad": "1.0.0"})
        self.assertEqual(self.ccurry("check").err, "")
        self.assert_prints(self.ccurry("build"))
        self.assert_prints(self.execute("./tool"), "1.0.0")
        self.assert_prints(self.ccurry("run", "-e", "length leftpad"), "5")
        self.assert_prints(self.ccurry("repl", stdin=":load App.Main\nmain\n"), "1.0.0")
        self.folder /= "src/App"
        self.assert_prints(self.ccurry("run"), "1.0.0")

    def test_the_newest_fitting_version_is_taken(self) -> None:
        for version in ["1.2.0", "1.10.0", "1.11.0-rc1", "2.0.0"]:
            self.install(self.home, "a", version)
        self.application("import A\nmain = a", a="^1.0.0")
        self.assert_prints(self.ccurry("run"), '"1.10.0"')
        self.install(self.folder, "a", "1.1.0")
        self.assert_prints(self.ccurry("run"), '"1.1.0"')

    def test_an_indirect_constraint_makes_it_go_back(self) -> None:
        self.install(self.home, "a", "2.0.0")
        self.install(self.home, "a", "1.0.0", c=">= 1.0.0")
        self.install(self.home, "b", "1.0.0", a="< 2.0.0")
        self.install(self.folder, "c", "3.0.0")
        self.application("import A\nimport C\nmain = (a, c)", a=">= 1.0.0", b="1.0.0")
        self.assert_prints(self.ccurry("run"), '("1.0.0","3.0.0")')

    def test_a_missing_dependency_is_named_with_the_places(self) -> None:
        self.install(self.home, "a", "1.0.0")
        self.application("import A\nmain = a", a=">= 2.0.0")
        for result in [self.ccurry("build"), self.ccurry("run", "src/App/Main.curry")]:
            self.assert_fails(result, 1, "package.json:6:5: error", "`a` (>= 2.0.0)", "found only 1.0.0",
                              f".cpm/packages and {self.home}/.cpm/packages")

    def test_a_conflict_shows_both_constraints(self) -> None:
        self.install(self.home, "a", "1.0.0")
        self.install(self.home, "b", "1.0.0", a=">= 2.0.0")
        self.application("main = 1", a="< 2.0.0", b="1.0.0")
        self.assert_fails(self.ccurry("run"), 1, "`b` needs the package `a` (>= 2.0.0)", "< 2.0.0")

    def test_a_conflict_names_those_who_conflict(self) -> None:
        for version in ["1.0.0", "2.0.0"]:
            self.install(self.home, "q", version)
        for name, constraint in [("a", ">= 1.0.0"), ("y", "< 2.0.0"), ("z", ">= 2.0.0")]:
            self.install(self.home, name, "1.0.0", q=constraint)
        unrelated = {f"p{number}": ">= 1.0.0" for number in range(20)}
        for name in unrelated:
            self.install(self.home, name, "1.0.0")
            self.install(self.home, name, "2.0.0")
        self.install(self.home, "p0", "3.0.0", absent="1.0.0")
        for order in itertools.permutations("ayz"):
            self.application("main = 1", **unrelated, **dict.fromkeys(order, "1.0.0"))
            result = self.ccurry("run")
            self.assert_fails(result, 1, "`y` needs", "`z` needs")
            self.assertEqual((result.err.count("error"), "`a`" in result.err), (1, False), result.err)

    def test_the_choice_is_the_first_that_plain_backtracking_finds(self) -> None:
        generator = random.Random(1)
        names, versions = "abcde", ["3.0.0", "2.0.0", "1.0.0"]

        def needs(among: str, count: int) -> dict[str, str]:
            return {name: " || ".join(generator.sample(versions, generator.choice([1, 2, 2])))
                    for name in generator.sample(among, count)}

        def solutions(pending: list[tuple[str, str]], chosen: dict[str, str]) -> Iterator[dict[str, str]]:
            if not pending:
                yield chosen
                return
            (name, allowed), *rest = pending
            for version in versions:
                if version in allowed and chosen.get(name, version) == version:
                    more = [] if name in chosen else list(graph[name, version].items())
                    yield from solutions(rest + more, chosen | {name: version})

        for _ in range(100):
            graph = {(name, version): needs(names.replace(name, ""), generator.randrange(3))
                     for name in names for version in versions}
            for (name, version), dependencies in graph.items():
                self.install(self.home, name, version, **dependencies)
            wanted = needs(names, 2)
            self.application("main = 1", **wanted)
            result = self.ccurry("deps")
            found = dict(re.findall(r"── (\w) ([\d.]+)", result.out)) if result.status == 0 else None
            self.assertEqual(found, next(solutions(list(wanted.items()), {}), None), (wanted, graph))
            self.assertIn(result.status, [0, 1])

    def test_a_version_for_another_base_is_the_last_resort(self) -> None:
        self.install(self.home, "a", "2.0.0", base="< 3.0.0")
        self.application("import A\nmain = a", a=">= 1.0.0")
        self.assert_prints(self.ccurry("run"), '"2.0.0"')
        self.write(self.home / ".cpm/packages/a-2.0.0/src/A.curry", "import List\n")
        self.assert_fails(self.ccurry("run"), 1, "`List`", "`a` 2.0.0 was written for base < 3.0.0")
        self.install(self.home, "a", "1.0.0", base="^3.0.0")
        self.assert_prints(self.ccurry("run"), '"1.0.0"')

    def test_a_release_is_the_last_resort_for_a_pre_release_bound(self) -> None:
        self.application("main = 1", a=">= 2.0.0-rc1")
        for version in ["2.0.0", "2.0.0-rc2"]:
            self.install(self.home, "a", version)
            self.assert_prints(self.ccurry("deps"), "app 1.0.0", f"└── a {version}")

    def test_the_links_of_the_project_come_before_the_shared_folder(self) -> None:
        self.install(self.home, "a", "1.5.0")
        self.install(self.top, "a", "1.0.0")
        (self.folder / ".cpm/package_cache").mkdir(parents=True)
        (self.folder / ".cpm/package_cache/a-1.0.0").symlink_to(self.top / ".cpm/packages/a-1.0.0")
        self.application("import A\nmain = a", a="^1.0.0")
        self.assert_prints(self.ccurry("run"), '"1.0.0"')

    def test_an_installed_package_comes_before_a_bundled_one(self) -> None:
        self.application("main = 1", time=">= 2.0.0")
        self.assert_prints(self.ccurry("deps"), "app 1.0.0", "└── time 3.0.0 (bundled)")
        self.install(self.home, "time", "2.5.0")
        self.assert_prints(self.ccurry("deps"), "app 1.0.0", "└── time 2.5.0")

    def test_a_file_builds_with_the_dependencies_that_there_are(self) -> None:
        self.install(self.home, "a", "1.0.0", absent="1.0.0")
        self.application("import A\nmain = a", a="1.0.0", missing="1.0.0")
        self.assert_prints(self.ccurry("run", "src/App/Main.curry"), '"1.0.0"')
        self.assert_fails(self.ccurry("run"), 1, "`absent`", "`missing`")

    def test_a_test_script_gets_its_options_and_the_path(self) -> None:
        self.describe(self.folder, "app", testsuite={"src-dir": "test", "script": "run", "options": "-v 'a b'"})
        self.write("test/run", '#!/bin/sh\nprintf "%s\\n" "$@" "$CURRYPATH" "$CURRYBIN"\n', executable=True)
        self.assertEqual(self.ccurry("test").out.splitlines()[:4],
                         ["-v", "a b", f"{self.folder.resolve()}/src", str(CCURRY)])

    def test_a_wrong_description_is_placed(self) -> None:
        self.write("package.json", '{"name": "app",\n "sourceDirs": "src"}')
        self.assert_fails(self.ccurry("build"), 1, "package.json:2:2: error", "list of strings")
        self.write("package.json", '{"name": "app",\n }')
        self.assert_fails(self.ccurry("build"), 1, "package.json:2:2: error", "JSON", "remove the comma")
        self.write("package.json", '{ // mine\n}')
        self.assert_fails(self.ccurry("build"), 1, "package.json:1:3: error", "no comments")
        self.write("package.json", '{“name”: 1}')
        self.assert_fails(self.ccurry("build"), 1, "package.json:1:2: error", "{“name”", "plain double quotes")
        self.write("package.json", '{"executable": {"name": "x",\n "main": "src/Main.curry"}}')
        self.assert_fails(self.ccurry("build"), 1, "package.json:2:2: error", "name of a module")

    def test_a_package_without_modules_does_not_pass(self) -> None:
        self.describe(self.folder, "app", sourceDirs=["scr"])
        for command in ["build", "check", "test"]:
            self.assert_fails(self.ccurry(command), 1, "no modules in scr")

    def test_a_module_is_tested_once(self) -> None:
        self.write("package.json", '\ufeff{"sourceDirs": ["src", "./src"]}\r\n')
        self.write("src/Laws.curry", "import Test.Prop\nlaw :: Prop\nlaw = always True\n")
        self.assertIn("\n1 passed", self.ccurry("test").out)

    def test_line_breaks_in_strings_and_other_source_folders(self) -> None:
        self.write("package.json", '{"name": "app", "synopsis": "two\nlines \\" \t", "sourceDirs": ["one", "two"],'
                                   ' "executables": [{"name": "x", "main": "X"}, {"name": "y", "main": "Y"}]}')
        self.write("one/X.curry", "import qualified Y\nmain = Y.main + 1\n")
        self.write("two/Y.curry", "main :: Int\nmain = 1\n")
        self.assert_prints(self.ccurry("build", "-O0"))
        self.assert_prints(self.execute("sh", "-c", "./x && ./y"), "2", "1")

    def test_the_package_of_another_language_does_no_harm(self) -> None:
        self.write("package.json", '{"name": "site", "dependencies": {"react": "latest"}}')
        self.write("M.curry", "main :: Int\nmain = 1\n")
        result = self.ccurry("run", "M")
        self.assertEqual((result.out, result.err), ("1\n", ""))

    def test_the_configuration_module_is_generated(self) -> None:
        self.describe(self.folder, "app", configModule="App.Config", executable={"name": "tool", "main": "Main"})
        self.write("src/Main.curry", "import App.Config\nmain = getPackagePath >>= putStrLn . (packageVersion ++)\n")
        self.assert_prints(self.ccurry("run"), f"1.0.0{self.folder.resolve()}")

    def test_the_configuration_module_has_lists(self) -> None:
        self.describe(self.folder, "app", configModule="Config", executables=[{"name": "x"}, {"name": "y"}])
        self.write("src/Main.curry", "import Config\nmain = sequence [getPackageLoadPath, getPackageExecutables]"
                                     " >>= mapM_ putStrLn . (++ packageExecutables) . concat\n")
        self.assert_prints(self.ccurry("run"), *(f"{self.folder.resolve()}/{name}" for name in ["src", *"xyxy"]))

    def test_the_load_path_is_a_list_unless_a_string_is_asked_for(self) -> None:
        self.describe(self.folder, "app", configModule="Config", sourceDirs=["src", "more"], executable={"name": "x"})
        (self.folder / "more").mkdir()
        self.write("src/Main.curry", "import Config\nmain = getPackageLoadPath >>= putStrLn"
                                     " >> getPackageLoadPath >>= print . length\n")
        self.assert_prints(self.ccurry("run", "-w"), f"{self.folder.resolve()}/src:{self.folder.resolve()}/more", "2")

    def test_building_a_library_checks_it(self) -> None:
        self.describe(self.folder, "library")
        self.write("src/Deep/Bad.curry", "module Deep.Bad where\nx = y\n")
        self.assert_fails(self.ccurry("build"), 1, "src/Deep/Bad.curry:2:5: error")
        self.assert_fails(self.ccurry("run"), 64, "executable")
