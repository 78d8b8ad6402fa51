"""The commands of the package manager."""
import hashlib
import json
import shutil

from harness import CCURRY
from repository import RepositoryTest, entry, package_files


class New(RepositoryTest):
    def test_a_new_project_builds_runs_and_passes_its_test(self) -> None:
        self.succeed("new", "my-tool")
        self.folder /= "my-tool"
        self.assertEqual(self.succeed("check", "-Wall", "-Werror").err, "")
        self.assert_prints(self.ccurry("run"), "Hello, world!")
        self.succeed("build", "-O0")
        self.assert_prints(self.execute("./my-tool"), "Hello, world!")
        self.assertIn("\n1 passed, 0 failed", self.succeed("test").out)

    def test_a_new_library_can_be_used(self) -> None:
        self.succeed("new", "--lib", "left-pad/")
        self.succeed("add", "--path", "left-pad")
        self.write("src/Main.curry", 'import LeftPad\nmain = putStrLn (greeting "you")\n')
        self.assert_prints(self.ccurry("run", "Main"), "Hello, you!")

    def test_nothing_is_overwritten(self) -> None:
        self.write("mine/notes", "")
        self.assert_fails(self.ccurry("new", "mine"), 1, "exists already")
        self.assertEqual([path.name for path in (self.folder / "mine").iterdir()], ["notes"])


class CommandLine(RepositoryTest):
    def test_each_command_has_help(self) -> None:
        for command in ["new", "add", "remove", "install", "update", "search", "deps", "checkout", "exec"]:
            self.assertIn(f"\n  {command} ", self.ccurry("--help").out)
            self.assertIn(f"Usage: ccurry {command}", self.succeed(command, "--help").out)
            self.assertIn(f"Usage: ccurry {command}", self.succeed("help", command).out)

    def test_a_wrong_command_line_gets_one_sentence(self) -> None:
        for line, cause in [
            ("new", "NAME"), ("new a b", "NAME"), ("new 1st", "letter"), ("new src", "clash"), ("add", "PACKAGE"),
            ("new --lib prelude", "base library"), ("add ../a", "--path"), ("add a@new", "version"),
            ("add base", "compiler"), ("add a --tag v1", "--git"), ("add --git x", "name"), ("add a --path", "DIR"),
            ("remove a --offline", "--offline"), ("deps a", "usage"), ("instal", "`install`"), ("-o x deps", "-o"),
        ]:
            result = self.ccurry(*line.split())
            self.assert_fails(result, 64, cause)
            self.assertEqual(result.err.count("\n"), 1, result.err)
        (self.folder / "package.json").unlink()
        self.assert_fails(self.ccurry("add", "a"), 64, "ccurry new")

    def test_a_script_with_the_name_of_a_command_still_runs(self) -> None:
        self.write("search.curry", "import System.Environment\nmain = getArgs\n")
        self.assert_prints(self.ccurry("search", "x"), '["x"]')

    def test_the_compiler_does_not_load_the_libraries_for_downloads(self) -> None:
        self.assertNotRegex(self.execute("ldd", CCURRY).out, "libcurl|libarchive")


class Dependencies(RepositoryTest):
    def manifest(self) -> str:
        return (self.folder / "package.json").read_bytes().decode("latin-1")

    def test_add_fetches_records_and_needs_no_repository_afterwards(self) -> None:
        tarball = self.publish("b")
        for version in ["1.2.0", "1.10.0", "2.0.0-rc1"]:
            self.publish("a", version, dependencies={"b": "^1.0.0", "containers": "^3.0.0"})
        self.publish("a", "1.11.0", dependencies={"base": "< 3.0.0"})
        self.assertIn("Added a 1.10.0", self.succeed("add", "a").err)
        self.assertEqual(json.loads(self.manifest())["dependencies"], {"a": ">= 1.10.0, < 2.0.0"})
        self.assertEqual(self.installed(), ["a-1.10.0", "b-1.0.0"])
        self.assertEqual(self.locked()["b"]["sha256"], hashlib.sha256(tarball.read_bytes()).hexdigest())
        shutil.rmtree(self.repository)
        shutil.rmtree(self.home / ".cpm/index")
        self.assertEqual(self.succeed("install", "--locked").err, "")
        self.write("src/Main.curry", "import A\nimport B\nmain = (a, b)\n")
        self.assert_prints(self.ccurry("run", "Main"), '("1.10.0","1.0.0")')
        self.assert_prints(self.ccurry("deps"), "app 0.0.0", "└── a 1.10.0", "    ├── b 1.0.0",
                           "    └── containers 3.0.0 (bundled)")

    def test_add_takes_a_version(self) -> None:
        for version in ["1.1.0", "1.1.5", "1.2.0", "2.0.0"]:
            self.publish("a", version)
        for wanted, version in [("1.1", "1.1.5"), ("1.2.0", "1.2.0"), ("> 1.2.0", "2.0.0"), ("1", "1.2.0")]:
            self.succeed("add", f"a@{wanted}")
            self.assertEqual(self.versions(), {"a": version})

    def test_add_does_not_fall_back_to_an_old_major_version(self) -> None:
        self.publish("a", "1.0.0")
        self.publish("a", "2.0.0", dependencies={"absent": "1.0.0"})
        for command in ["add", "install"]:
            self.assert_fails(self.ccurry(command, "a"), 1, "`absent`")
        self.succeed("add", "a@1")
        self.assertIn("a dependency already", self.succeed("add", "a").err)
        self.assertEqual(self.versions(), {"a": "1.0.0"})

    def test_a_failed_add_changes_nothing(self) -> None:
        self.publish("json")
        self.publish("old", dependencies={"base": "< 3.0.0"})
        before = self.manifest()
        self.assert_fails(self.ccurry("add", "json", "jsno"), 1, "`jsno`", "did you mean `json`?")
        self.assert_fails(self.ccurry("add", "old"), 1, "1.0.0 (for base < 3.0.0")
        self.assert_fails(self.ccurry("add", "--offline", "json"), 1, "--offline")
        self.assert_fails(self.ccurry("remove", "json"), 1, "no dependency `json`")
        self.assertEqual((self.manifest(), (self.folder / "ccurry.lock").exists()), (before, False))

    def test_a_bundled_package_needs_no_download(self) -> None:
        self.assertEqual(self.succeed("add", "containers").err, "Added containers 3.0.0 (bundled)\n")
        self.assertFalse((self.home / ".cpm").exists())
        self.publish("containers", "3.5.0")
        self.succeed("update")
        self.assertEqual(self.locked()["containers"]["source"], "bundled")
        self.assertIn("no executables", self.succeed("install", "containers").err)
        self.succeed("update", "containers")
        self.assertEqual(self.versions(), {"containers": "3.5.0"})

    def test_add_and_remove_keep_the_layout(self) -> None:
        new = '">= 3.0.0, < 4.0.0"'
        for before, after in [
            ('{"dependencies":{"base":"3.4.0"},"x":[1,{"}":"\\""}]}',
             f'{{"dependencies":{{"base":"3.4.0","time":{new}}},"x":[1,{{"}}":"\\""}}]}}'),
            ('\xef\xbb\xbf{\r\n\t"dependencies": {\r\n\t\t"base": "3.4.0"\r\n\t}\r\n}',
             f'\xef\xbb\xbf{{\r\n\t"dependencies": {{\r\n\t\t"base": "3.4.0",\r\n\t\t"time": {new}\r\n\t}}\r\n}}'),
            ('{ "a": "\xe9\n",\n  "dependencies": {\n    "base"  : "3.4.0",\n    "random": "3.0.0"\n  } }',
             '{ "a": "\xe9\n",\n  "dependencies": {\n    "base"  : "3.4.0",\n    "random": "3.0.0",\n'
             f'    "time"  : {new}\n  }} }}'),
            ('{\n  "x": {"dependencies": 1.50},\n  "dependencies": {}\n}\n',
             f'{{\n  "x": {{"dependencies": 1.50}},\n  "dependencies": {{\n    "time": {new}\n  }}\n}}\n'),
        ]:
            (self.folder / "package.json").write_bytes(before.encode("latin-1"))
            self.succeed("add", "time")
            self.assertEqual(self.manifest(), after)
            self.succeed("remove", "time")
            self.assertEqual(self.manifest(), before)

    def test_add_makes_the_field_and_keeps_links_and_permissions(self) -> None:
        real = self.write("real.json", '{\n  "name": "app"\n}\n')
        real.chmod(0o660)
        (self.folder / "package.json").unlink()
        (self.folder / "package.json").symlink_to("real.json")
        self.succeed("add", "time@3.0.0", "array@3.0.0")
        self.succeed("remove", "time")
        self.assertEqual(real.read_text(), '{\n  "name": "app",\n  "dependencies": {\n    "array": "3.0.0"\n  }\n}\n')
        self.assertEqual(real.stat().st_mode & 0o777, 0o660)
        real.write_text("{}", "utf-16")
        self.assert_fails(self.ccurry("add", "time"), 1, "UTF-8")

    def test_remove_drops_what_nothing_needs(self) -> None:
        self.publish("a", dependencies={"shared": "1.0.0", "own": "1.0.0"})
        self.publish("b", dependencies={"shared": "1.0.0"})
        self.publish("shared")
        self.publish("own")
        self.succeed("add", "a", "b")
        shutil.rmtree(self.home / ".cpm")
        self.assertIn("Removed own 1.0.0", self.succeed("remove", "a").err)
        self.assertEqual(list(self.locked()), ["b", "shared"])

    def test_versions_stay_until_they_are_updated(self) -> None:
        self.publish("a")
        self.publish("b")
        self.succeed("add", "a", "b")
        for name, version in [("a", "1.1.0"), ("a", "2.0.0"), ("b", "1.1.0"), ("c", "1.0.0")]:
            self.publish(name, version)
        self.succeed("add", "c")
        self.succeed("install", "b")
        self.assertIn("── b 1.0.0", self.succeed("deps").out)
        shutil.rmtree(self.home / ".cpm")
        self.assert_fails(self.ccurry("run", "-e", "1"), 1, "ccurry.lock asks for version 1.0.0", "ccurry install")
        self.succeed("install")
        self.assertEqual(self.installed(), ["a-1.0.0", "b-1.0.0", "c-1.0.0"])
        self.assertIn("Changed a from 1.0.0 to 1.1.0", self.succeed("update", "a").err)
        self.assertEqual(self.versions(), {"a": "1.1.0", "b": "1.0.0", "c": "1.0.0"})
        self.succeed("update")
        self.assertEqual(self.versions(), {"a": "1.1.0", "b": "1.1.0", "c": "1.0.0"})
        self.assert_fails(self.ccurry("update", "d"), 1, "`d`")

    def test_install_follows_an_edited_description(self) -> None:
        self.publish("a")
        self.succeed("add", "a")
        self.publish("a", "2.0.0")
        self.depend_on(a="2.0.0")
        self.assert_fails(self.ccurry("run", "-e", "1"), 1, "ccurry install")
        self.assert_fails(self.ccurry("install", "--locked"), 1, "out of date", "from 1.0.0 to 2.0.0")
        self.succeed("install")
        self.assertEqual(self.versions(), {"a": "2.0.0"})

    def test_a_first_lock_has_what_builds_used(self) -> None:
        self.publish("a", "1.5.0")
        self.succeed("update")
        (self.folder / "ccurry.lock").unlink()
        for name, text in package_files("a", "1.0.0").items():
            self.write(f".cpm/packages/a-1.0.0/{name}", text)
        self.depend_on(a="^1.0.0")
        self.succeed("install")
        self.assertEqual(self.locked(), {"a": {"name": "a", "version": "1.0.0", "source": "index"}})

    def test_a_conflict_in_the_index_names_its_parties(self) -> None:
        self.publish("q")
        self.publish("q", "2.0.0")
        for name, constraint in [("a", ">= 1.0.0"), ("y", "< 2.0.0"), ("z", ">= 2.0.0")]:
            self.publish(name, dependencies={"q": constraint})
        result = self.ccurry("add", "a", "y", "z")
        self.assert_fails(result, 1, "`z` needs the package `q` (>= 2.0.0)", "`y` needs < 2.0.0")
        self.assertEqual(("`a`" in result.err, self.installed()), (False, []))

    def test_a_folder_as_a_dependency(self) -> None:
        self.publish("b")
        for name, text in package_files("a", "0.1.0-dev", dependencies={"b": "1.0.0"}).items():
            self.write(f"../a/{name}", text)
        self.write("src/Main.curry", "import A\nimport B\nmain = (a, b)\n")
        self.folder /= "src"
        self.assert_fails(self.ccurry("add", "other", "--path=../../a"), 1, "is called `a`")
        self.succeed("add", "--path", "../../a")
        self.assertIn('"a": { "path": "../a" }', (self.folder / "../package.json").read_text())
        self.write("../../a/src/A.curry", 'a = "edited"\n')
        self.assert_prints(self.ccurry("run", "Main"), '("edited","1.0.0")')

    def test_a_git_address_as_a_dependency(self) -> None:
        origin = self.top / "origin"
        first = self.commit(origin, package_files("a", "1.0.0"))
        self.git(origin, "tag", "v1")
        self.succeed("add", "a", "--git", "../origin")
        second = self.commit(origin, package_files("a", "2.0.0"))
        shutil.rmtree(self.home / ".cpm")
        self.write("src/Main.curry", "import A\nmain = a\n")
        self.assert_fails(self.ccurry("run", "Main"), 1, "has not been fetched", "ccurry install")
        self.succeed("install")
        self.assert_prints(self.ccurry("run", "Main"), '"1.0.0"')
        self.succeed("update", "a")
        self.assertEqual(self.locked()["a"]["commit"], second)
        for option, value, commit in [("--tag", "v1", first), ("--branch", "main", second),
                                      ("--rev", first[:9], first)]:
            self.succeed("add", "a", f"--git=file://{origin}", option, value)
            self.assertEqual(self.locked()["a"]["commit"], commit)
        self.assert_fails(self.ccurry("add", "a", "--git", origin, "--tag", "v9"), 1, "no `refs/tags/v9`")
        self.depend_on(a={"git": str(origin), "tga": "v1"})
        self.assert_fails(self.ccurry("install"), 1, "package.json:4:5", '"tag"')


class LockFile(RepositoryTest):
    FORMAT_1 = """{
  "format": 1,
  "packages": [
    {
      "name": "a",
      "version": "1.0.0",
      "source": "index",
      "sha256": "0123456789abcdef0123456789abcdef0123456789abcdef0123456789abcdef",
      "dependencies": [
        "time"
      ]
    },
    {
      "name": "b",
      "version": "0.1.0",
      "source": "path"
    },
    {
      "name": "c",
      "version": "2.0.0",
      "source": "git",
      "git": "../c",
      "revision": "refs/tags/v2",
      "commit": "0123456789abcdef0123456789abcdef01234567"
    },
    {
      "name": "time",
      "version": "3.0.0",
      "source": "bundled"
    }
  ]
}
"""

    def test_format_1_is_read_and_written(self) -> None:
        commit = "0123456789abcdef0123456789abcdef01234567"
        for folder, files in [(self.store / "a-1.0.0", package_files("a", "1.0.0", dependencies={"time": "^3.0.0"})),
                              (self.store / "a-1.1.0", package_files("a", "1.1.0")),
                              (self.folder / "b", package_files("b", "0.1.0")),
                              (self.home / f".cpm/git/c-{commit}", package_files("c", "2.0.0"))]:
            for name, text in files.items():
                self.write(folder / name, text)
        self.depend_on(a="^1.0.0", b={"path": "b"}, c={"git": "../c", "tag": "v2"})
        lock = self.write("ccurry.lock", self.FORMAT_1)
        self.assert_prints(self.ccurry("deps"), "app 0.0.0", "├── a 1.0.0", "│   └── time 3.0.0 (bundled)",
                           "├── b 0.1.0 (b)", "└── c 2.0.0 (../c at 0123456789)")
        self.succeed("add", "array")
        self.succeed("remove", "array")
        self.assertEqual(lock.read_text(), self.FORMAT_1)

    def test_a_newer_format_is_refused_and_left_alone(self) -> None:
        lock = self.write("ccurry.lock", '{"format": 2, "other": {}}')
        self.write("src/Main.curry", "main = 1\n")
        for command in ["install", "update", "add time", "check", "run Main"]:
            self.assert_fails(self.ccurry(*command.split()), 1, "ccurry.lock:1:2", "format 2", "newer ccurry")
        self.assertEqual(lock.read_text(), '{"format": 2, "other": {}}')

    def test_a_damaged_file_is_placed(self) -> None:
        for old, new, place, cause in [('"b"', '"../b"', "14:7", "`name`"), ('"b"', '"a"', "14:7", "second entry"),
                                       ('"0.1.0"', '"0.1.0-/../x"', "14:7", "`version`"),
                                       ('cdef",', '",', "5:7", "`sha256`"), ('4567"', '456-"', "19:7", "`commit`"),
                                       ('  "packages"', '<<<<<<< HEAD\n  "packages"', "3:1", "a merge"),
                                       (self.FORMAT_1, "", "1:1", "is empty"),
                                       ('"format": 1,', "", "1:1", "`format`")]:
            self.write("ccurry.lock", self.FORMAT_1.replace(old, new))
            self.assert_fails(self.ccurry("install"), 1, f"ccurry.lock:{place}: error", cause, "restore the file")


class Index(RepositoryTest):
    def test_search(self) -> None:
        self.publish("json", "1.0.0", synopsis="Old")
        self.publish("json", "2.0.0", synopsis="A parser\nfor data\x1b[2J", category=["Web"])
        self.publish("csv", synopsis="Tables of data")
        self.publish("ancient", synopsis="Tables", dependencies={"base": "< 2.0.0"})
        self.assert_prints(self.ccurry("search", "TABLES"), "csv  1.0.0   Tables of data")
        shutil.rmtree(self.repository)
        found = self.succeed("search", "web", "data").out
        self.assertRegex(found, r"\Ajson  2.0.0   A parser for data[^\x1b\n]*\n\Z")
        self.assertRegex(self.succeed("search", "Data.Map").out, r"\Acontainers .* Bundled")
        self.assertIn("No package matches", self.succeed("search", "nothing").err)

    def test_a_missing_module_names_its_package(self) -> None:
        self.publish("shapes", exportedModules=["Data.Shape"])
        self.succeed("search")
        shutil.rmtree(self.repository)
        self.write("M.curry", "import Data.Shape\n")
        self.assert_fails(self.ccurry("check", "M"), 1, "run `ccurry add shapes`")
        self.depend_on(shapes="1.0.0")
        self.assert_fails(self.ccurry("check", "M"), 1, "`shapes`: run `ccurry install`")
        (self.folder / "package.json").unlink()
        self.assert_fails(self.ccurry("check", "M"), 1, "ccurry new", "ccurry add shapes")

    def test_an_update_replaces_only_descriptions(self) -> None:
        self.publish("a")
        self.succeed("update")
        notes = self.write(self.home / ".cpm/index/notes", "mine")
        self.index.clear()
        self.publish("b")
        self.succeed("update")
        self.assertEqual(sorted(path.name for path in notes.parent.iterdir()), ["b", "notes"])
        self.index = {"README": ""}
        self.write_index()
        self.assert_fails(self.ccurry("update"), 1, "it is no index")
        self.assertEqual(sorted(path.name for path in notes.parent.iterdir()), ["b", "notes"])

    def test_the_index_may_be_a_tar_file_or_a_git_repository(self) -> None:
        self.publish("plain")
        self.write_index("index.tar")
        self.use(str(self.repository), "index.tar")
        self.succeed("add", "plain")
        self.publish("tracked")
        self.commit(self.repository / "index.git", self.index)
        self.use(str(self.repository), "index.git")
        self.succeed("add", "tracked")

    def test_the_settings_of_cpmrc(self) -> None:
        self.publish("a")
        settings = self.home / ".cpmrc"
        settings.write_text(f"\ufeff# mine\r\nPackageIndexURL = /absent.tar | {self.repository}/INDEX.tar.gz\r\n"
                            f'package_tarfiles_url="/absent|{self.repository}"  # a mirror\r\nCURRY_BIN=\r\n'
                            "REPOSITORY_PATH=~/catalogue/\r\nPACKAGE_INSTALL_PATH=$HOME/store\r\n", "utf-8")
        self.succeed("add", "a")
        self.assertIn("── a 1.0.0", self.succeed("deps").out)
        self.assertTrue((self.home / "catalogue/a/1.0.0").is_dir() and (self.home / "store/a-1.0.0").is_dir())
        good = settings.read_text("utf-8")
        for line, cause in [("PAKCAGE_INDEX_URL=/x", "`PACKAGE_INDEX_URL`"), ("PACKAGE_INDEX_URL: /x", "KEY=VALUE")]:
            settings.write_text(good + line, "utf-8")
            self.assert_fails(self.ccurry("update"), 1, ".cpmrc:7:1: error", cause)
            self.succeed("deps")


class Tools(RepositoryTest):
    def publish_tool(self) -> None:
        self.publish("a")
        main = "import A\nimport Config\nunused x = 1\nmain = putStrLn a >> putStrLn packageExecutable\n"
        self.publish("tool", "1.0.0", entry("src/Main.curry", main), dependencies={"a": "1.0.0"},
                     configModule="Config", executable={"name": "the-tool", "main": "Main"})

    def test_install_builds_the_executables(self) -> None:
        self.publish_tool()
        result = self.succeed("install", "-O0", "tool")
        self.assertNotIn("warning", result.err)
        self.assertIn("to PATH", result.err)
        executable = self.home.resolve() / ".cpm/bin/the-tool"
        self.assert_prints(self.execute(executable), "1.0.0", str(executable))
        self.assertEqual([path.name for path in self.folder.iterdir()], ["package.json"])

    def test_a_checkout_can_be_changed_and_installed(self) -> None:
        self.publish_tool()
        self.succeed("checkout", "tool")
        self.assert_fails(self.ccurry("checkout", "tool"), 1, "exists already")
        self.write("tool/src/Main.curry", 'import A\nmain = putStrLn ("my " ++ a)\n')
        self.succeed("install", "--path", "tool")
        self.assert_prints(self.execute(self.home / ".cpm/bin/the-tool"), "my 1.0.0")

    def test_exec_sets_the_path(self) -> None:
        self.publish("a")
        self.succeed("add", "a")
        path = f"{self.folder.resolve()}/src:{self.store.resolve()}/a-1.0.0/src"
        self.assert_prints(self.ccurry("deps", "-p"), path)
        result = self.ccurry("exec", "sh", "-c", 'echo "$CURRYPATH $CURRYBIN"; exit 7')
        self.assertEqual((result.status, result.out), (7, f"{path} {CCURRY}\n"))
