-- A small system over the reals, solved in a loop with ever new numbers.
-- growth: from 3000, linear time, constant space
import CLPR

larger :: Int -> Float
larger n | x +. y =:= i2f n & x -. y =:= 2 = x where x, y free

loop :: Int -> Float -> Float
loop n acc = if n == 0 then acc else loop (n - 1) $! acc + larger n

bench :: Int -> IO ()
bench n = print (loop n 0)
