"""The library's primitives where they meet the system: pipes, devices, other processes and the packages' externals."""
from __future__ import annotations

import os

from harness import CCURRY, CommandTest


def externals(*signatures: str) -> str:
    return "".join(f"{signature}\n{signature.split()[0]} external\n" for signature in signatures)


class StreamsTest(CommandTest):
    def test_endless_output_ends_with_its_reader(self) -> None:
        result = self.execute("sh", "-c", '{ "$0" run -e "$1"; echo "status $?" >&2; } | head -n 2', CCURRY,
                              "putStr (unlines (map show [1 ..]))")
        self.assertEqual(result.out, "1\n2\n")
        self.assertRegex(result.err, r"\A[^\n]*standard output: cannot write: Broken pipe\nstatus 1\n\Z")

    def test_a_full_disk_is_an_error(self) -> None:
        self.assert_fails(self.ccurry("run", "-e", 'writeFile "/dev/full" "a"'), 1, "/dev/full: cannot write")

    def test_endless_input_is_read_as_needed(self) -> None:
        self.write("Head.curry", "import System.IO\nmain = getContents >>= putStr . take 4\n")
        self.assert_prints(self.execute("sh", "-c", 'yes | "$0" run -w Head.curry', CCURRY), "y", "y")

    def test_a_malformed_byte_becomes_a_character_that_stands_for_it(self) -> None:
        (self.folder / "text").write_bytes(b"a\xff\xc3(\xc3\xa9\xe2\x82")
        self.assert_prints(self.ccurry("run", "-e", 'fmap (map ord) (readFile "text")', LC_ALL="C"),
                           "[97,56575,56515,40,233,56546,56450]")

    def test_a_name_that_is_not_utf8_still_names_its_file(self) -> None:
        names = [os.fsdecode(name) for name in [b"caf\xe9", b"\xed\xb2\x80", b"\xef\xbf\xbd\xc3"]]
        self.write("Copy.curry", "import System.Environment\n"
                                 'main = getArgs >>= mapM_ (\\n -> readFile n >>= writeFile (n ++ "2") . (n ++))\n')
        for name in names:
            self.write(name, "!")
        self.assert_prints(self.ccurry("run", "-w", "Copy.curry", "--", *names))
        for name in names:
            self.assertEqual((self.folder / f"{name}2").read_bytes(), os.fsencode(name) + b"!")

    def test_a_nul_does_not_cut_a_name_short(self) -> None:
        self.write("N.curry", "import System.Environment\n"
                              'main = do getEnv "HOME\\NULx" >>= print\n'
                              '          mapM_ (`catch` print) [setEnv "A" "b\\NULc", writeFile "a\\NULb" ""]\n')
        self.assert_prints(self.ccurry("run", "-w", "N.curry"), '""',
                           "i/o error: A: cannot set the variable: the value holds a NUL",
                           'i/o error: "": cannot write: No such file or directory')

    def test_unread_texts_give_their_descriptors_back(self) -> None:
        self.write("large", "a" * 100000)
        self.write("System/Directory.curry", "module System.Directory where\n" + externals(
            "prim_getDirectoryContents :: String -> IO [String]") +
            'main = mapM_ (\\_ -> readFile "large" >> prim_getDirectoryContents ".") [1 .. 100]\n')
        self.assert_prints(self.ccurry("build", "-w", "-O0", "System/Directory.curry", "-o", "many"))
        self.assert_prints(self.execute("sh", "-c", "ulimit -n 20 && exec ./many"))


class PackageExternalsTest(CommandTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("Data/Time.curry", "module Data.Time where\ndata ClockTime = CTime Int deriving (Eq, Ord, Show)\n"
                   "data CalendarTime = CalendarTime Int Int Int Int Int Int Int deriving Show\n" + externals(
                       "getClockTime :: IO ClockTime", "prim_toCalendarTime :: ClockTime -> IO CalendarTime",
                       "prim_toUTCTime :: ClockTime -> CalendarTime", "prim_toClockTime :: CalendarTime -> ClockTime"))

    def assert_program_prints(self, module: str, declarations: str, statements: list[str], *lines: str) -> None:
        path = self.write(module.replace(".", "/") + ".curry", f"module {module} where\n{declarations}"
                          "main = do\n" + "".join(f"  {statement}\n" for statement in statements))
        self.assert_prints(self.ccurry("run", "-w", path, TZ="XXX-2"), *lines)

    def test_time(self) -> None:
        self.assert_program_prints(
            "Main", "import Data.Time\n",
            ["print (prim_toUTCTime (CTime 1000000000))", "local <- prim_toCalendarTime (CTime 1000000000)",
             "print (local, prim_toClockTime local)", "getClockTime >>= print . (> CTime 1000000000)"],
            "CalendarTime 2001 9 9 1 46 40 0", "(CalendarTime 2001 9 9 3 46 40 7200,CTime 1000000000)", "True")

    def test_directory(self) -> None:
        self.assert_program_prints(
            "System.Directory", "import Data.Time\n" + externals(
                *(f"prim_{name} :: String -> IO ()" for name in
                  ["createDirectory", "setCurrentDirectory", "removeFile", "removeDirectory"]),
                "prim_renameFile :: String -> String -> IO ()", "prim_fileSize :: String -> IO Int",
                "prim_doesFileExist :: String -> IO Bool", "prim_doesDirectoryExist :: String -> IO Bool",
                "prim_getDirectoryContents :: String -> IO [String]", "getCurrentDirectory :: IO String",
                "prim_getModificationTime :: String -> IO ClockTime"),
            ['prim_createDirectory "d" >> prim_setCurrentDirectory "d"', "getCurrentDirectory >>= putStrLn",
             'writeFile "a" "\\228" >> prim_renameFile "a" "b"', 'prim_getDirectoryContents "." >>= print',
             'prim_fileSize "b" >>= print', 'prim_getModificationTime "b" >>= print . (> CTime 1000000000)',
             'sequence ([prim_doesFileExist, prim_doesDirectoryExist] <*> ["b", "."]) >>= print',
             'prim_removeFile "b" >> prim_removeDirectory "../d"', 'prim_removeFile "b" `catch` print'],
            str(self.folder.resolve() / "d"), '[".","..","b"]', "2", "True", "[True,False,False,True]",
            "i/o error: b: cannot remove the file: No such file or directory")

    def test_process(self) -> None:
        self.write("System/Process.curry", "module System.Process where\n" + externals(
            "getPID :: IO Int", "prim_system :: String -> IO Int", "prim_exitWith :: Int -> IO a",
            "prim_sleep :: Int -> IO ()"))
        result = self.ccurry("run", "System/Process.curry", "-e",
                             'do { putStr "a"; pid <- getPID; prim_sleep 0; prim_system ("echo b; [ $PPID = " '
                             '++ show pid ++ " ] && exit 7") >>= print; prim_exitWith 3 :: IO () }')
        self.assertEqual((result.status, result.out), (3, "ab\n7\n"), result.err)
        goal = 'prim_system "exit 7" >>= print >> prim_system "true\\NUL; false" `catch` \\e -> print e >> return 1'
        self.assert_prints(self.ccurry("build", "-O0", "System/Process.curry", "-e", goal, "-o", "shell"))
        self.assert_prints(self.execute("env", "--ignore-signal=CHLD", "./shell"),
                           "7", "i/o error: cannot run a command that holds a NUL", "1")

    def test_io_extra(self) -> None:
        self.assert_program_prints(
            "System.IOExts", "import System.IO\n" + externals(
                "prim_execCmd :: String -> IO (Handle, Handle, Handle)", "prim_connectToCmd :: String -> IO Handle"),
            ['(i, o, e) <- prim_execCmd "tr a b; echo c >&2"', 'hPutStr i "aa" >> hClose i',
             "mapM hGetContents [o, e] >>= print", 'h <- prim_connectToCmd "cat"', "hWaitForInput h 10 >>= print",
             'hPutStrLn h "echo" >> hGetLine h >>= putStrLn'],
            '["bb","c\\n"]', "False", "echo")

    def test_global(self) -> None:
        self.assert_program_prints(
            "Data.Global", "data GlobalT _ = GlobalT String\n" + externals(
                "prim_globalT :: String -> a -> GlobalT a", "prim_readGlobalT :: GlobalT a -> IO a",
                "prim_writeGlobalT :: GlobalT a -> a -> IO ()") + "cell name = prim_globalT name 'a'\n",
            ["prim_writeGlobalT (cell \"x\") 'b'", 'mapM (prim_readGlobalT . cell) ["x", "y"] >>= putStrLn'], "ba")

    def test_read_legacy(self) -> None:
        self.assert_program_prints(
            "ReadShowTerm", "data T = A | B Int T deriving Show\n" + externals(
                "prim_showTerm :: a -> String", "prim_readsUnqualifiedTerm :: [String] -> String -> [(a, String)]"),
            ["putStrLn (prim_showTerm $## [B (-1) A])",
             'print (prim_readsUnqualifiedTerm ["ReadShowTerm"] "B 1 (B (-2) A)!" :: [(T, String)])'],
            "[(B (-1) A)]", '[(B 1 (B (-2) A),"!")]')
