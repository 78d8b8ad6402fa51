-- Files are read lazily, but their text does not change under the program's hands.
import System.IO

-- Longer than what is read at once, with characters across every border.
long :: String
long = concat (replicate 40000 "aé世🙂\n")

rewrite :: IO (Bool, Bool)
rewrite = do
  writeFile "text" long
  old <- readFile "text"
  writeFile "text" (map succ old)
  new <- readFile "text"
  appendFile "text" new
  twice <- readFile "text"
  return (old == long, twice == map succ (long ++ long))

closeEarly :: IO Bool
closeEarly = do
  writeFile "text" long
  fmap (== long) (withFile "text" ReadMode hGetContents)

manyUnfinished :: IO Int
manyUnfinished = do
  writeFile "text" "abc"
  fmap length (mapM (\_ -> readFile "text") [1 .. 5000 :: Int])

seeking :: IO ()
seeking = do
  withFile "text" WriteMode (\h -> hPutStr h "0123456789" >> hSeek h AbsoluteSeek 2 >> hPutChar h 'x')
  h <- openFile "text" ReadMode
  a <- hGetChar h
  b <- hSeek h RelativeSeek 1 >> hGetChar h
  c <- hSeek h SeekFromEnd (-2) >> hGetLine h
  ready <- hReady h
  atEnd <- hIsEOF h
  print (a, b, c, ready, atEnd)

complaint :: IO a -> IO ()
complaint action = (action >> return ()) `catch` print

faults :: IO ()
faults = do
  complaint (readFile ".")
  complaint (writeFile "missing/text" "")
  h <- openFile "text" WriteMode
  complaint (hGetLine h)
  hClose h >> hClose h
  complaint (hPutChar h 'x')
  complaint (openFile "text" ReadMode >>= hGetChar)
  complaint (writeFile "text" ("kept" ++ error "stop"))
  readFile "text" >>= putStrLn

-- >>> rewrite
-- (True,True)

-- >>> closeEarly
-- True

-- >>> manyUnfinished
-- 5000

-- >>> seeking
-- ('0','x',"89",True,True)

-- >>> faults
-- @@ ordered
-- i/o error: .: cannot read: Is a directory
-- i/o error: missing/text: cannot write: No such file or directory
-- i/o error: text: the handle is not open for reading
-- i/o error: text: the handle is not open for writing
-- i/o error: text: cannot read: end of file
-- user error: stop
-- kept

-- >>> getLine
-- !! error: standard input: cannot read: end of file
