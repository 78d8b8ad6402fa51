-- What an array holds is lazy, survives collections, and keeps its choices. The values are reasoned.
import Control.Search.AllValues
import Data.Array.IO
import Data.List (sort)

-- Young lists go into an old array, which nothing else keeps alive.
churn :: Int -> IO Bool
churn count = do
  array <- newArray count []
  mapM_ (\i -> modifyArray' array (i * 7 `mod` count) (show i :)) [0 .. 5 * count - 1]
  mapM_ (\i -> swapElements array i (count - 1 - i)) [0 .. count `div` 2 - 1]
  lists <- getElems array
  return (reverse (map (map read) lists) == map expected [0 .. count - 1])
 where expected place = reverse [i | i <- [0 .. 5 * count - 1], i * 7 `mod` count == place]

main :: IO ()
main = do
  churn 200 >>= print
  array <- newListArray [1, failed, 3 ? 4 :: Int]
  copy <- copyArray array
  modifyArray array 1 (const 2)
  writeArray copy 0 9
  getElems array >>= getAllValues >>= print . sort
  readArray array 2 >>= \x -> readArray copy 2 >>= \y -> getAllValues (x + y) >>= print . sort
  print (arraySize copy, copy == array, copy == copy)
  mapM_ (\i -> writeArray array i 0 `catch` print) [-1, 3, 2 ^ 64]
  mapM_ (\count -> (newArray count () >>= getElems >>= print) `catch` print) [0, -1, 2 ^ 61]

-- >>> main
-- @@ ordered
-- True
-- [[1,2,3],[1,2,4]]
-- [6,8]
-- (3,False,True)
-- user error: Data.Array.IO: the index -1 is outside an array of size 3
-- user error: Data.Array.IO: the index 3 is outside an array of size 3
-- user error: Data.Array.IO: the index 18446744073709551616 is outside an array of size 3
-- []
-- user error: Data.Array.IO: an array cannot have -1 elements
-- user error: Data.Array.IO: an array cannot have 2305843009213693952 elements
