--- The default search is fair: it finds every value, even beside a branch that never ends.
--- Try `ccurry run -n 3 Fair.curry`. With `--dfs`, Prolog's order, nothing ever appears.
module Fair where

--- Any number from `n` on. The recursion comes first, on purpose.
from :: Int -> Int
from n = from (n + 1) ? n

--- Any right triangle with whole sides.
main :: (Int, Int, Int)
main | a * a + b * b == c * c = (a, b, c)
 where c = from 1
       b = anyOf [1 .. c]
       a = anyOf [1 .. b]

-- >>> length [1 ..] ? 42
-- @@ --fair --first
-- 42

-- >>> let (a, b, c) = main in a * a + b * b - c * c
-- @@ --fair -n 2
-- 0
-- 0
