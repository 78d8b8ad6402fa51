-- A small model of finite domains, solved in a loop. Each solver is left before its search has ended.
-- growth: from 20000, linear time, constant space
import CLP.FD

larger :: Int -> Int
larger n = head (solveFDOne [] [x, y] (x =# y + fd n))
 where x : y : _ = domain 0 (2 * n)

loop :: Int -> Int -> Int
loop n acc = if n == 0 then acc else loop (n - 1) $! acc + larger n

bench :: Int -> IO ()
bench n = print (loop n 0)
