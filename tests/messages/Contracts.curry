{-# OPTIONS_FRONTEND -F --pgmF=currypp #-}
half :: Int -> Int
half n = n `div` 2

half'pre :: Int -> Bool
half'pre = even

other'post :: Bool
other'post = True
