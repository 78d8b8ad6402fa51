--- Input and output through handles. Text is UTF-8, and output is buffered.
--- A fault raises an `IOError` that names the file.
module System.IO
  ( Handle, IOMode (..), SeekMode (..), stdin, stdout, stderr
  , openFile, withFile, hClose, hFlush, hSeek, hIsReadable, hIsWritable, hIsTerminalDevice
  , hIsEOF, isEOF, hReady, hWaitForInput, hWaitForInputs
  , hGetChar, hGetLine, hGetContents, getContents, hPutChar, hPutStr, hPutStrLn, hPrint
  ) where

--- An open file, pipe or terminal. One that nothing refers to is flushed and closed
--- when descriptors get scarce.
external data Handle

instance Eq Handle where
  x == y = sameHandle x y

--- `WriteMode` empties a file. Both it and `AppendMode` create one that is missing.
data IOMode = ReadMode | WriteMode | AppendMode

--- What a position is counted from: the start, the current position or the end.
data SeekMode = AbsoluteSeek | RelativeSeek | SeekFromEnd

stdin, stdout, stderr :: Handle
stdin external
stdout external
stderr external

openFile :: FilePath -> IOMode -> IO Handle
openFile external

--- Runs an action on a file, and closes the file even if the action raises an error.
withFile :: FilePath -> IOMode -> (Handle -> IO a) -> IO a
withFile path mode use = do
  handle <- openFile path mode
  result <- use handle `catch` \problem -> hClose handle >> ioError problem
  hClose handle
  return result

--- Writes what is buffered, and closes the handle. Closing it again does nothing.
hClose :: Handle -> IO ()
hClose external

--- Writes what is buffered.
hFlush :: Handle -> IO ()
hFlush external

--- Moves to a position, in bytes.
hSeek :: Handle -> SeekMode -> Int -> IO ()
hSeek external

hIsReadable, hIsWritable, hIsTerminalDevice :: Handle -> IO Bool
hIsReadable external
hIsWritable external
hIsTerminalDevice external

--- Whether the input has ended. It waits until that is known.
hIsEOF :: Handle -> IO Bool
hIsEOF external

--- Whether standard input has ended.
isEOF :: IO Bool
isEOF = hIsEOF stdin

--- Whether reading would return at once.
hReady :: Handle -> IO Bool
hReady handle = hWaitForInput handle 0

--- Waits for input for so many milliseconds, or without limit if that is negative,
--- and tells whether reading would now return at once.
hWaitForInput :: Handle -> Int -> IO Bool
hWaitForInput handle milliseconds = fmap (== 0) (hWaitForInputs [handle] milliseconds)

--- Waits as `hWaitForInput` does, and gives the position of a handle that is ready, or -1.
hWaitForInputs :: [Handle] -> Int -> IO Int
hWaitForInputs external

--- The next character. The end of the input is an error.
hGetChar :: Handle -> IO Char
hGetChar external

--- The next line, without its line feed. The end of the input is an error.
hGetLine :: Handle -> IO String
hGetLine external

--- The rest of the input, which is read as it is needed. Nothing else can read from the handle
--- afterwards. Closing it early loses nothing: the rest is then read into memory.
--- From a command or a socket, all is read at once, so the action waits for the end.
hGetContents :: Handle -> IO String
hGetContents handle = fmap textFrom (firstChunk handle)

textFrom :: Chunk -> String
textFrom chunk = prependChunk chunk (textFrom (nextChunk chunk))

--- The rest of standard input, which is read as it is needed.
getContents :: IO String
getContents = hGetContents stdin

hPutChar :: Handle -> Char -> IO ()
hPutChar external

--- Writes a text while it is computed, so it may be endless.
hPutStr :: Handle -> String -> IO ()
hPutStr handle text = case text of
  []     -> return ()
  c : cs -> hPutStart handle c cs >>= hPutStr handle

hPutStrLn :: Handle -> String -> IO ()
hPutStrLn handle text = hPutStr handle text >> hPutChar handle '\n'

hPrint :: Show a => Handle -> a -> IO ()
hPrint handle = \x -> hPutStrLn handle (show x)

sameHandle :: Handle -> Handle -> Bool
sameHandle external

-- The rest is the same as the Prelude's private primitives for files, which are described there.

external data Chunk

hPutStart :: Handle -> Char -> text -> IO text
hPutStart external

firstChunk :: Handle -> IO Chunk
firstChunk external

nextChunk :: Chunk -> Chunk
nextChunk external

prependChunk :: Chunk -> text -> text
prependChunk external
