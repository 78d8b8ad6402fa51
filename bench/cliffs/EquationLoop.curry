-- A guard whose equation has one solution, and leaves other alternatives to fail later, called in a loop.
-- growth: from 100000, linear time, constant space
firstHalf :: [Int] -> [Int]
firstHalf list | front ++ back =:= list && length front == length back = front
  where front, back free

loop :: Int -> Int -> Int
loop n acc = if n == 0 then acc else loop (n - 1) $! acc + length (firstHalf [n .. n + 3])

bench :: Int -> IO ()
bench n = print (loop n 0)
