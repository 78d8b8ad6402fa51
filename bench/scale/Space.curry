-- Goals whose memory matters more than their time.
import Control.Monad (unless)
import Data.IORef
import System.IO (isEOF)

-- These three run in constant space. `copyLines` gets a gigabyte of input.

longList :: Int
longList = length [1 .. 10 ^ (9 :: Int) :: Int]

longLoop :: IO ()
longLoop = newIORef 0 >>= loop
  where
    loop :: IORef Int -> IO ()
    loop counter = do
      n <- readIORef counter
      unless (n == 100000000) ((writeIORef counter $! n + 1) >> loop counter)

copyLines :: IO ()
copyLines = isEOF >>= \done -> unless done (getLine >>= putStrLn >> copyLines)

-- Each of these two has a million alternatives open at once.

openAlternatives :: Bool
openAlternatives = solve (leaning 1000000 == 5)
  where
    leaning :: Int -> Int
    leaning n = if n == 0 then 0 else leaning (n - 1) ? n

wideFrontier :: Bool
wideFrontier = solve (ones 20 == 20)
  where
    ones :: Int -> Int
    ones n = if n == 0 then 0 else ones (n - 1) ? 1 + ones (n - 1)

-- A live tree of 1 GB, 6 GB of garbage, and both at once: the difference is the marking.

data Tree = Leaf | Node Tree Tree

tree :: Int -> Tree
tree depth = if depth == 0 then Leaf else Node (tree (depth - 1)) (tree (depth - 1))

leaves :: Tree -> Int
leaves Leaf       = 1
leaves (Node l r) = leaves l + leaves r

largeHeap :: Int
largeHeap = let t = tree 25 in leaves t + leaves t

churnAlone :: Int
churnAlone = foldl (\total n -> total + length (reverse [1 .. n])) 0 (replicate 250000 (1000 :: Int))

churnBesideHeap :: Int
churnBesideHeap = let t = tree 25 in leaves t + churnAlone + leaves t
