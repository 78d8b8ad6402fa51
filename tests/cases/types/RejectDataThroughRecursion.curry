-- A function anywhere in a recursive group of types takes the Data instance from all of them.
data Outer = Outer [Inner]
data Inner = Inner Outer | Callback (Int -> Int)

guess :: Outer
guess = unknown -- REJECT Data Outer
