-- Work that the branches of a choice share without optimisation is shared with it. Each costly call counts itself.
import Control.Search.AllValues
import Data.IORef
import System.IO.Unsafe (unsafePerformIO)

costly :: IORef Int -> Int -> Int
costly counter n = unsafePerformIO (if n > 0 then modifyIORef counter (+ 1) >> return n else return 0)

evaluations :: (IORef Int -> Int) -> IO (Int, Int)
evaluations goal = do
  counter <- newIORef 0
  values <- getAllValues (goal counter)
  let total = foldr (+) 0 values
  total `seq` fmap ((,) total) (readIORef counter)

inBothBranches, inOneBranch, asOperand, asStrictArgument, inClosure, perDecision :: IORef Int -> Int
inBothBranches counter = let y = costly counter 10 in case False ? True of { False -> y; True -> y + 1 }
inOneBranch counter = let y = costly counter 10 in case True ? True ? False of { False -> 0; True -> y }
asOperand counter = (1 ? 2 ? 3) + costly counter 10
asStrictArgument counter = addUp 3 (1 ? 2) (costly counter 10)
inClosure counter = let y = costly counter 10 in foldr (+) 0 (map (\x -> x + y) [1 ? 2, 3])
perDecision counter = let { a = 1 ? 2; y = costly counter a } in a `seq` (0 ? 100 ? 200) + y

addUp :: Int -> Int -> Int -> Int
addUp n a b = if n == 0 then a + b else addUp (n - 1) a b

-- >>> mapM evaluations [inBothBranches, inOneBranch, asOperand, asStrictArgument, inClosure, perDecision]
-- [(21,1),(20,1),(36,1),(23,1),(49,1),(609,2)]

-- The elements of a list are shared, though its consumer chooses at each of them.
costlyFrom :: IORef Int -> Int -> [Int]
costlyFrom counter n = if n == 0 then [] else costly counter n : costlyFrom counter (n - 1)

pickSome :: [Int] -> Int
pickSome []       = 0
pickSome (x : xs) = (0 ? x) + pickSome xs

-- >>> evaluations (\counter -> pickSome (costlyFrom counter 3))
-- (24,3)
