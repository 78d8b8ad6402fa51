-- Overlapping rules whose guards call a function, in a loop within an encapsulated search.
-- growth: from 1000000, linear time, constant space
import Control.Search.AllValues

isRough :: Int -> Bool
isRough k = all (\d -> k `mod` d /= 0) [2, 3, 5, 7]

weight :: Int -> Int
weight k | isRough k       = 1
weight k | not (isRough k) = 2

loop :: Int -> Int -> Int
loop n acc = if n == 0 then acc else loop (n - 1) $! acc + weight n

bench :: Int -> IO ()
bench n = getAllValues (loop n 0) >>= print
