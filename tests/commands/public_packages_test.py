"""What public packages rely on. Each test writes a module with the name and the externals of a package's."""
from __future__ import annotations

from harness import BUILD, CommandTest
from library_test import externals


class PackageModuleTest(CommandTest):
    def assert_module_prints(self, module: str, text: str, *lines: str, levels: str = "-O0") -> None:
        path = self.write(module.replace(".", "/") + ".curry", f"module {module} where\n{text}")
        for level in levels.split():
            self.assert_prints(self.ccurry("run", "-w", level, path), *lines)


class SearchTest(PackageModuleTest):
    OPERATIONS = externals("allValues :: a -> [a]", "oneValue :: a -> Maybe a", "someValue :: a -> a",
                           "isFail :: a -> Bool", "rewriteAll :: a -> [a]", "rewriteSome :: a -> Maybe a")
    PROGRAM = """from n = n ? from (n + 1)
main = do print (take 3 (allValues (from 1)), allValues [1 ? 2, failed])
          print (oneValue (failed ? 2), oneValue (head []) :: Maybe Int)
          print (someValue (from 7), allValues (someValue failed) :: [Int])
          print (isFail (head []), isFail (failed ? 1), isFail [failed])
          let x free
          print (rewriteAll (not x ? True), rewriteSome (not x))
"""

    def test_all_values(self) -> None:
        self.assert_module_prints("Control.AllValues", self.OPERATIONS + self.PROGRAM, "([1,2,3],[])",
                                  "(Just 2,Nothing)", "(7,[])", "(True,False,True)", "([True],Nothing)")

    def test_findall_asks_only_for_a_head_normal_form_in_is_fail(self) -> None:
        self.assert_module_prints("Control.Findall", self.OPERATIONS + self.PROGRAM, "([1,2,3],[])", "(Just 2,Nothing)",
                                  "(7,[])", "(True,False,False)", "([True],Nothing)", levels="-O0 -O2")

    def test_search_trees_and_value_sequences_are_lazy(self) -> None:
        self.write("Control/ValueSequence.curry", "module Control.ValueSequence where\nexternal data ValueSequence _\n"
                   + externals("emptyVS :: ValueSequence a", "addVS :: a -> ValueSequence a -> ValueSequence a",
                               "failVS :: Int -> ValueSequence a", "vsToList :: ValueSequence a -> [a]",
                               "(|++|) :: ValueSequence a -> ValueSequence a -> ValueSequence a"))
        self.assert_module_prints("Control.SearchTree", """import Control.ValueSequence
data SearchTree a = Value a | Fail Int | Or (SearchTree a) (SearchTree a) deriving Show
someSearchTree :: a -> SearchTree a
someSearchTree external
levels []               = emptyVS
levels (Value x : rest) = addVS x (levels rest)
levels (Fail n : rest)  = failVS n |++| levels rest
levels (Or l r : rest)  = levels (rest ++ [l, r])
leftFrom n = leftFrom (n + 1) ? failed ? n
main = do print (someSearchTree ((1 ? failed) ? 2))
          print (take 3 (vsToList (addVS 0 emptyVS |++| levels [someSearchTree (leftFrom 1)])))
""", "Or (Or (Value 1) (Fail 0)) (Value 2)", "[0,1,2]", levels="-O0 -O2")

    def test_a_declaration_that_does_not_fit_has_no_implementation(self) -> None:
        path = self.write("Control/SearchTree.curry", "module Control.SearchTree where\n" + externals(
            "someSearchTree :: a -> [a]") + "main = someSearchTree True\n")
        self.assert_fails(self.ccurry("run", "-w", path), 1, "someSearchTree`, which has no implementation")


class ExternalsTest(PackageModuleTest):
    def test_sockets(self) -> None:
        self.environment["CCURRY_LISTEN_ADDRESS"] = "127.0.0.1"
        self.assert_module_prints("Network.Socket", "import System.IO\nexternal data Socket\n" + externals(
            "prim_listenOn :: Int -> IO Socket", "listenOnFresh :: IO (Int, Socket)", "prim_sClose :: Socket -> IO ()",
            "prim_socketAccept :: Socket -> IO (String, Handle)", "prim_connectToSocket :: String -> Int -> IO Handle",
            "prim_waitForSocketAccept :: Socket -> Int -> IO (Maybe (String, Handle))") + """
connect = prim_connectToSocket "127.0.0.1"
refused action = (action >> putStrLn "accepted") `catch` (putStrLn . filter (`notElem` ['0' .. '9']) . show)
main = do (port, server) <- listenOnFresh
          prim_waitForSocketAccept server 10 >>= print . fmap fst
          client <- connect port
          (address, connection) <- prim_socketAccept server
          hPutStrLn client "\\228bc" >> hFlush client
          hGetLine connection >>= hPutStr connection . reverse >> hClose connection
          hGetContents client >>= \\text -> print (address, text) >> hClose client
          refused (prim_listenOn port)
          prim_sClose server >> prim_sClose server
          again <- prim_listenOn port
          connect port >> prim_waitForSocketAccept again (-1) >>= print . fmap fst
          mapM_ refused [prim_socketAccept server >> return (), prim_sClose again >> connect port >> return ()]
          refused (connect 65536) >> refused (prim_listenOn (-1))
""", "Nothing", '("127.0.0.1","cb\\228")', "i/o error: port : cannot listen: Address already in use",
            'Just "127.0.0.1"', "i/o error: port : the socket is closed",
            "i/o error: ...:: cannot connect: Connection refused", *["i/o error: a port must be from  to "] * 2,
            levels="-O0 -O2")

    def test_profiling(self) -> None:
        self.assert_module_prints("Debug.Profile", """
data ProcessInfo = RunTime | ElapsedTime | Memory | Code | Stack | Heap | Choices | GarbageCollections
  deriving (Eq, Show)
""" + externals("getProcessInfos :: IO [(ProcessInfo, Int)]", "garbageCollect :: IO ()",
                "garbageCollectorOff :: IO ()", "garbageCollectorOn :: IO ()") + """
figure key = fmap (maybe 0 id . lookup key) getProcessInfos
growth key action = figure key >>= \\before -> action >> fmap (\\after -> after - before) (figure key)
main = do getProcessInfos >>= print . map fst . filter ((>= 0) . snd)
          growth GarbageCollections garbageCollect >>= print . (> 0)
          garbageCollectorOff
          growth Heap (print (length (concatMap show [1 .. 1000000]))) >>= print . (> 100000000)
          garbageCollectorOn >> garbageCollect
          figure Heap >>= print . (< 100000000)
""", "[RunTime,ElapsedTime,Memory,Code,Heap,GarbageCollections]", "True", "5888896", "True", "True")

    def test_binary_files(self) -> None:
        self.assert_module_prints("System.IO.BinaryFile", "import System.IO\n" + externals(
            "prim_openBinaryFile :: String -> IOMode -> IO Handle", "prim_hGetByte :: Handle -> IO Int",
            "prim_hPutByte :: Handle -> Int -> IO ()") + """
main = do out <- prim_openBinaryFile "bytes" WriteMode
          mapM_ (\\byte -> prim_hPutByte out byte `catch` print) ([-1 .. 256] ++ [195, 169]) >> hClose out
          file <- prim_openBinaryFile "bytes" ReadMode
          mapM (\\_ -> prim_hGetByte file) [1 .. 258] >>= print . (== [0 .. 255] ++ [195, 169])
          (prim_hGetByte file >>= print) `catch` print
""", *["i/o error: bytes: cannot write: a byte must be from 0 to 255"] * 2, "True",
            "i/o error: bytes: cannot read: end of file")
        self.assertEqual((self.folder / "bytes").read_bytes(), bytes([*range(256), 195, 169]))

    def test_associations(self) -> None:
        self.assert_module_prints("Data.Assoc", externals(
            "prim_setAssoc :: String -> String -> IO ()", "prim_getAssoc :: String -> IO (Maybe String)") + """
main = do prim_getAssoc "" >>= print
          mapM_ (\\n -> prim_setAssoc (show n) (show (n * n))) [1 .. 20000]
          prim_setAssoc "7" "new" >> prim_setAssoc "7\\NUL" "other"
          mapM prim_getAssoc ["1", "7", "7\\NUL", "20000", "0"] >>= print
""", "Nothing", '[Just "1",Just "new",Just "other",Just "400000000",Nothing]', levels="-O0 -O2")

    def test_the_first_value_of_a_global_is_evaluated_at_its_first_use(self) -> None:
        header = "import System.IO.Unsafe\ndata GlobalT _ = GlobalT String\n"
        self.assert_module_prints("Data.Global", header + externals(
            "prim_globalT :: String -> a -> GlobalT a", "prim_readGlobalT :: GlobalT a -> IO a") + """
cell name n = prim_globalT name [unsafePerformIO (putStrLn name >> return (foldl (+) 0 [1 .. n]))]
main = do mapM_ (\\(name, n) -> prim_readGlobalT (cell name n)) [("quick", 1), ("slow", 300000), ("slow", 2)]
          putStrLn "used"
          mapM (\\name -> prim_readGlobalT (cell name 0)) ["quick", "slow"] >>= print
          (prim_readGlobalT (prim_globalT "partial" [error "deep"]) >> return ()) `catch` print
""", "quick", "slow", "used", "[[1],[45000150000]]", "user error: deep", levels="-O0 -O2")

    def test_terms_may_have_comments_and_colons(self) -> None:
        self.assert_module_prints("ReadShowTerm", externals(
            "prim_readsUnqualifiedTerm :: [String] -> String -> [(a, String)]") + r"""
parse :: String -> [([[Maybe Int]], String)]
parse = prim_readsUnqualifiedTerm ["Prelude"]
main = mapM_ (print . parse) [ "{- a {- b -} -}{--} [(Just 1:Just {- c -} (-2):[]), Nothing : [Just 3]] {- d -}"
                             , "([]:([]:[]))", "[(Nothing:)]", "[(:[])]", "[(Nothing:Nothing)]", "{- []" ]
""", '[([[Just 1,Just (-2)],[Nothing,Just 3]]," {- d -}")]', '[([[],[]],"")]', "[]", "[]", "[]", "[]")


class WrittenForPakcsTest(CommandTest):
    def side_taken(self, rest: str) -> str:
        self.write("Side.curry", '{-# LANGUAGE CPP #-}\n#if __PAKCS__ >= 300\nmain = putStr "PAKCS"\n#else\n'
                                 f'main = putStr "other"\n#endif\n{rest}')
        return self.ccurry("run", "-w", "Side.curry").out

    def test_the_side_for_pakcs_is_taken(self) -> None:
        self.assertEqual(self.side_taken("externals = 1 -- not external\n"), "PAKCS")

    def test_but_not_in_a_module_that_knows_ccurry_or_has_externals(self) -> None:
        self.assertEqual(self.side_taken("#ifdef __CCURRY__\n#endif\n"), "other")
        self.assertEqual(self.side_taken("#ifdef __PAKCS__\nf :: Int\nf external\n#endif\n"), "other")

    def test_placeholders_for_properties_do_not_hide_the_real_ones(self) -> None:
        self.write("stubs/Test/Prop.curry", 'module Test.Prop where\nimport Test.Prop.Types\nalways :: Bool -> Prop\n'
                                            'always _ = error "placeholder"\nonlyHere = 1\n')
        self.write("stubs/Test/Prop/Types.curry", "module Test.Prop.Types where\ndata Prop = Prop\n")
        self.write("T.curry", "import Test.Prop\nholds = always True\nfails = always False\n")
        result = self.ccurry("test", "-w", "-i", "stubs", "T.curry")
        self.assertEqual((result.status, result.out.splitlines()[-1]), (1, "1 passed, 1 failed"), result.err)
        self.assert_prints(self.ccurry("run", "-w", "-i", "stubs", "T.curry", "-e", "onlyHere"), "1")

    def test_the_installation_has_a_program_called_curry(self) -> None:
        self.write("Where.curry", "import Curry.Compiler.Distribution\nmain = putStr installDir\n")
        folder = self.ccurry("run", "-w", "Where.curry", PATH=f"{BUILD}/bin:{self.environment['PATH']}").out
        self.assert_prints(self.execute(f"{folder}/bin/curry", ":eval", "1 + 1", ":quit"), "2")

    def test_the_settings_of_scripts(self) -> None:
        result = self.ccurry("repl", stdin=":set printdepth 0\n:set parser -Wnone --no-intermediate\n1\n"
                                           ":set +echo\n2\n:set -echo\n3\n")
        self.assert_prints(result, "1", "Prelude> 2", "2", "Prelude> :set -echo", "3")
        self.assertEqual(result.err, "warning: the parser's flag `--no-intermediate` has no effect here\n")
        self.assert_fails(self.ccurry(":set", "printdepth", "deep", ":quit"), 1, "`printdepth` needs a number")
