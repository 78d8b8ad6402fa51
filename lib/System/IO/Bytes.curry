--- Files and handles as bytes, which are the numbers from 0 to 255. Writing any other number raises
--- an error. Any handle of System.IO will do, and bytes and text may alternate on it.
module System.IO.Bytes
  ( readBytes, writeBytes, appendBytes
  , hGetByte, hGetBytes, hGetAllBytes, hPutByte, hPutBytes
  , toBigEndian, toLittleEndian, fromBigEndian, fromLittleEndian
  ) where

import Data.List.Strict (foldl')
import System.IO

--- All bytes of a file, which is read at once. For a large one, call `hGetBytes` in a loop.
readBytes :: FilePath -> IO [Int]
readBytes path = withFile path ReadMode hGetAllBytes

--- Replaces the contents of a file, or adds to its end. Both create one that is missing.
writeBytes, appendBytes :: FilePath -> [Int] -> IO ()
writeBytes path bytes  = withFile path WriteMode (\handle -> hPutBytes handle bytes)
appendBytes path bytes = withFile path AppendMode (\handle -> hPutBytes handle bytes)

--- The next byte, or `Nothing` at the end of the input.
hGetByte :: Handle -> IO (Maybe Int)
hGetByte handle = nextByte handle >>= \byte -> return $! if byte < 0 then Nothing else Just byte

--- The next so many bytes. It waits for them, and gives fewer only at the end of the input.
hGetBytes :: Handle -> Int -> IO [Int]
hGetBytes handle count = collect handle (== max 0 count) 0 []

--- The rest of the input, which is read at once.
hGetAllBytes :: Handle -> IO [Int]
hGetAllBytes handle = collect handle (const False) 0 []

collect :: Handle -> (Int -> Bool) -> Int -> [Int] -> IO [Int]
collect handle isEnough count earlier
  | isEnough count = return (reverse earlier)
  | otherwise      = nextByte handle >>= \byte ->
      if byte < 0 then return (reverse earlier)
                  else (collect handle isEnough $! count + 1) (byte : earlier)

--- Writes one byte.
hPutByte :: Handle -> Int -> IO ()
hPutByte handle byte = putByte handle byte

--- Writes bytes while they are computed, so the list may be endless.
hPutBytes :: Handle -> [Int] -> IO ()
hPutBytes handle bytes = mapM_ (putByte handle) bytes

--- Given a count, the lowest so many bytes of a number in two's complement, with the highest or the
--- lowest first. Example: `toBigEndian 2 258` is `[1, 2]`.
toBigEndian, toLittleEndian :: Int -> Int -> [Int]
toBigEndian count n    = reverse (toLittleEndian count n)
toLittleEndian count n = take count (map (`mod` 256) (iterate (`div` 256) n))

--- The number without a sign that bytes stand for, with the highest or the lowest first.
fromBigEndian, fromLittleEndian :: [Int] -> Int
fromBigEndian bytes    = foldl' (\n byte -> 256 * n + byte) 0 bytes
fromLittleEndian bytes = fromBigEndian (reverse bytes)

-- Gives -1 at the end of the input.
nextByte :: Handle -> IO Int
nextByte external

putByte :: Handle -> Int -> IO ()
putByte external
