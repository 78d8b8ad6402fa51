"""Handles under strain: bytes that are not text, few descriptors, pipes that are full, and commands."""
from __future__ import annotations

import fcntl
import os
import random
import signal
import subprocess
import termios

from harness import PATIENCE, CommandTest, Result
from library_test import externals

IO_EXTRA = "module System.IOExts where\nimport System.IO\n" + externals(
    "prim_execCmd :: String -> IO (Handle, Handle, Handle)", "prim_connectToCmd :: String -> IO Handle")
PROCESS = "module System.Process where\n" + externals("prim_system :: String -> IO Int")


class HandlesTest(CommandTest):
    def build(self, source: str, *options: str) -> None:
        """Makes ./main from the text of a module."""
        module = source.split()[1] if source.startswith("module") else "Main"
        path = self.write(module.replace(".", "/") + ".curry", source)
        self.assert_prints(self.ccurry("build", "-w", *(options or ["-O0"]), path, "-o", "main"))


class BytesTest(HandlesTest):
    def test_each_way_of_copying_keeps_all_bytes(self) -> None:
        pieces = [b"a", b"\n", b"\0", b"\xff", b"\x80", b"\xc3", b"\xe2\x82", b"\xed\xb2\x80", b"\xed\xa0\x80",
                  b"\xc0\xaf", b"\xf4\x90\x80\x80", "é€😀\ufffd".encode()]
        data = b"".join(random.Random(15).choices(pieces, k=60000)) + b"\n"
        (self.folder / "data").write_bytes(data)
        self.build("""import System.IO
pump step name = withFile "data" ReadMode $ \\from -> withFile name WriteMode $ \\to ->
  let go = hIsEOF from >>= \\end -> if end then return () else step from to >> go in go
main = do readFile "data" >>= writeFile "whole"
          pump (\\from to -> hGetLine from >>= hPutStrLn to) "lines"
          pump (\\from to -> hGetChar from >>= hPutChar to) "characters"
          getContents >>= putStr
""")
        self.assert_prints(self.execute("sh", "-c", "cat data | ./main > piped"))
        for name in ["whole", "lines", "characters", "piped"]:
            self.assertEqual((self.folder / name).read_bytes(), data, name)

    def test_a_literal_keeps_characters_that_stand_for_bytes(self) -> None:
        self.assert_prints(self.ccurry("run", "-e", 'drop 38 (map ord "' + "\\56515\\56489" * 20 + '")'),
                           "[56515,56489]")


class AbandonedHandlesTest(HandlesTest):
    def run_with_few_descriptors(self) -> Result:
        return self.execute("sh", "-c", "ulimit -n 24 && exec ./main")

    def test_they_are_closed_and_their_output_is_kept(self) -> None:
        self.write("large", "a" * 100000)
        for level in ["-O0", "-O2"]:
            self.build("""import System.IO
main = do kept <- openFile "kept" WriteMode
          text <- readFile "large"
          mapM_ (\\n -> do openFile (show n) WriteMode >>= \\h -> hPrint h n
                          openFile "large" ReadMode >>= hGetChar
                          readFile "/dev/zero"
                          hPutChar kept 'k') [1 .. 200]
          print (length text)
""", level)
            self.assert_prints(self.run_with_few_descriptors(), "100000")
            self.assertEqual([(self.folder / str(n)).read_text() for n in range(1, 201)],
                             [f"{n}\n" for n in range(1, 201)])
            self.assertEqual((self.folder / "kept").read_text(), "k" * 200)

    def test_a_program_that_has_run_out_can_drop_its_handles_and_go_on(self) -> None:
        self.build("""import System.IO
hoard held = (fmap Right (openFile "main" ReadMode) `catch` (return . Left)) >>= either stop (hoard . (: held))
 where stop problem = mapM_ hGetChar held >> print problem
main = hoard [] >> hoard [] >> writeFile "a" "b" >> readFile "a" >>= putStrLn
""")
        self.assert_prints(self.run_with_few_descriptors(),
                           *["i/o error: main: cannot read: Too many open files"] * 2, "b")

    def test_a_fault_in_their_output_is_reported(self) -> None:
        self.build("""import System.IO
main = do mapM_ (\\_ -> openFile "/dev/full" WriteMode >>= \\h -> hPutStr h "a") [1 .. 50]
          mapM_ (\\_ -> openFile "/dev/null" ReadMode) [1 .. 50]
""")
        result = self.run_with_few_descriptors()
        self.assertEqual((result.status, result.err.splitlines()),
                         (1, ["error: /dev/full: cannot write: No space left on device"] * 50))

    def test_a_command_keeps_its_pipes_while_one_is_in_use(self) -> None:
        self.build(IO_EXTRA + """main = do
  (input, output, _) <- prim_execCmd "read line; echo noise >&2 && echo $line"
  mapM_ (\\_ -> prim_execCmd "true" >> prim_connectToCmd "true") [1 .. 30]
  hPutStrLn input "alive" >> hClose input >> hGetLine output >>= putStrLn
""")
        self.assert_prints(self.run_with_few_descriptors(), "alive")


class CommandsTest(HandlesTest):
    def test_reading_all_output_waits_for_the_command(self) -> None:
        self.build(IO_EXTRA + """statusOf command text = do
  (input, output, errors) <- prim_execCmd (command ++ "; echo $? > status")
  hPutStr input text >> hClose input
  sizes <- mapM (fmap length . hGetContents) [output, errors]
  status <- readFile "status"
  putStr status >> print sizes
main = do statusOf "(sleep 0.2; exit 3)" ""
          statusOf "(sleep 0.2; echo a; exit 4)" ""
          statusOf "(head -c 300000 /dev/zero >&2; echo a)" ""
          statusOf "tee /dev/stderr" (replicate 500000 'a')
          both <- prim_connectToCmd "cat"
          hPutStrLn both (replicate 500000 'a') >> hGetLine both >>= print . length
""")
        self.assert_prints(self.execute("./main"),
                           "3", "[0,0]", "4", "[2,0]", "0", "[2,300000]", "0", "[500000,500000]", "500000")

    def test_ctrl_c_is_left_to_the_command_while_it_runs(self) -> None:
        # The test's process has a group of its own, and `kill 0` signals that as a terminal would.
        self.build(PROCESS + """main = do
  prim_system "trap 'exit 5' INT; kill -INT 0; exit 6" >>= print
  prim_system "kill -INT 0; exit 6" >>= print
  prim_system "trap 'exit 7' QUIT; kill -QUIT 0; exit 6" >>= print
  putStrLn "ready" >> getLine
""")
        with subprocess.Popen(["env", "--default-signal", "./main"], cwd=self.folder, stdin=subprocess.PIPE,
                              stdout=subprocess.PIPE, start_new_session=True) as process:
            assert process.stdout
            self.assertEqual([process.stdout.readline() for _ in range(4)], [b"5\n", b"130\n", b"7\n", b"ready\n"])
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.wait(PATIENCE), -signal.SIGINT)


class NonBlockingTest(HandlesTest):
    def test_output_waits_for_a_slow_reader(self) -> None:
        self.build("import System.IO\nmain = getLine >>= \\which -> "
                   'hPutStr (if which == "stdout" then stdout else stderr) (unlines (map show [1 .. 50000]))\n')
        for stream in ["stdout", "stderr"]:
            reading, writing = os.pipe()
            os.set_blocking(writing, False)
            size = fcntl.fcntl(writing, fcntl.F_SETPIPE_SZ, 4096)
            with subprocess.Popen(["./main"], cwd=self.folder, stdin=subprocess.PIPE,
                                  stdout=writing if stream == "stdout" else None,
                                  stderr=writing if stream == "stderr" else None) as process, \
                    open(reading, "rb") as pipe:
                os.close(writing)
                assert process.stdin
                process.stdin.write(stream.encode())
                process.stdin.close()
                self.wait_until(lambda: process.poll() is not None or 2 * int.from_bytes(
                    fcntl.ioctl(reading, termios.FIONREAD, bytes(4)), "little") > size)
                self.assertEqual(pipe.read().decode(), "".join(f"{n}\n" for n in range(1, 50001)))
                self.assertEqual(process.wait(PATIENCE), 0)

    def test_input_waits_for_a_slow_writer(self) -> None:
        self.build('main = putStrLn "ready" >> getLine >>= putStrLn . reverse\n')
        reading, writing = os.pipe()
        os.set_blocking(reading, False)
        with subprocess.Popen(["./main"], cwd=self.folder, stdin=reading, stdout=subprocess.PIPE) as process, \
                open(writing, "wb", buffering=0) as pipe:
            os.close(reading)
            assert process.stdout
            self.assertEqual(process.stdout.readline(), b"ready\n")
            with self.assertRaises(subprocess.TimeoutExpired):
                process.wait(0.1)
            pipe.write(b"abc\n")
            self.assertEqual((process.stdout.read(), process.wait(PATIENCE)), (b"cba\n", 0))
