--- Arrays of a fixed size that actions change in place, in constant time. Indices start at 0, and
--- one outside the array raises an error. What an array holds is not evaluated for that.
module Data.Array.IO
  ( IOArray, newArray, newListArray, copyArray, arraySize
  , readArray, writeArray, modifyArray, modifyArray', swapElements, getElems
  ) where

import Data.IORef.Strict

-- Each element is the cell of an IORef. The optimiser and the collector know all that goes in and
-- out of those, so no primitive here may take or give an element.

--- Two arrays are equal if they are the same one.
external data IOArray _

instance Eq (IOArray a) where
  first == second = sameArray first second

-- Only an action makes an array, so there are none to enumerate.
instance Data a => Data (IOArray a) where
  first === second = sameArray first second
  aValue = failed

--- An array of this size, with the same value everywhere.
newArray :: Int -> a -> IO (IOArray a)
newArray count x = filledWith count (replicate count x)

--- An array with the elements of a list.
newListArray :: [a] -> IO (IOArray a)
newListArray xs = filledWith (length xs) xs

filledWith :: Int -> [a] -> IO (IOArray a)
filledWith count elements = newCells count >>= \array -> fill array 0 elements
 where fill array _     []       = return array
       fill array index (x : xs) = writeArray array index x >> (fill array $! index + 1) xs

--- A new array with the same elements.
copyArray :: IOArray a -> IO (IOArray a)
copyArray array = getElems array >>= filledWith (arraySize array)

--- The number of elements.
arraySize :: IOArray a -> Int
arraySize array = cellCount array

--- The element at an index.
readArray :: IOArray a -> Int -> IO a
readArray array index = readIORef (cellAt array index)

--- Replaces the element at an index.
writeArray :: IOArray a -> Int -> a -> IO ()
writeArray array index x = writeIORef (cellAt array index) x

--- Applies a function to the element at an index. `modifyArray'` evaluates the result at once, up
--- to its constructor, which is what a counter needs.
modifyArray, modifyArray' :: IOArray a -> Int -> (a -> a) -> IO ()
modifyArray array index f = modifyIORef (cellAt array index) f
modifyArray' array index f = modifyIORef' (cellAt array index) f

--- Exchanges the elements at two indices.
swapElements :: IOArray a -> Int -> Int -> IO ()
swapElements array i j = do
  first  <- readArray array i
  second <- readArray array j
  writeArray array i second
  writeArray array j first

--- The elements as they are now. Later changes do not show in the list.
getElems :: IOArray a -> IO [a]
getElems array = prepend (arraySize array) []
 where prepend count later
         | count == 0 = return later
         | otherwise  = readArray array (count - 1) >>= \x -> prepend (count - 1) (x : later)

-- Each cell must be written before it is read.
newCells :: Int -> IO (IOArray a)
newCells external

cellCount :: IOArray a -> Int
cellCount external

cellAt :: IOArray a -> Int -> IORef a
cellAt external

sameArray :: IOArray a -> IOArray a -> Bool
sameArray external
