-- A generator narrows its list and waits for its pattern. Elements and conditions choose for each element anew.

-- >>> [n ? 10 * n | n <- [1, 2]]
-- [1,2]
-- [1,20]
-- [10,2]
-- [10,20]

-- >>> [c | c <- "ab", True ? False]
-- "ab"
-- "a"
-- "b"
-- ""

-- >>> null [b | b <- bs :: [Bool]] where bs free
-- {bs=[]} True
-- {bs=_a:_b} False

-- >>> [n | Just n <- [m :: Maybe Int]] where m free
-- !! suspended

-- >>> take 3 [(a, b) | a <- 1 : failed, b <- [1 ..], odd b]
-- [(1,1),(1,3),(1,5)]

-- >>> [x | let x = 'a' ? 'b', _ <- [(), ()]]
-- "aa"
-- "bb"

-- >>> length [() | n <- [1 .. 1000000], m <- [n | n == 7 || n == 999999]]
-- 2

data Shape = Circle { size :: Int } | Square { size :: Int, filled :: Bool } | Dot

-- An update narrows its subject, and all uses of the result see one choice of the new value.
-- >>> let t = s { size = 1 ? 2 } in size t + size t where s free
-- {s=Circle {size = _a}} 2
-- {s=Circle {size = _a}} 4
-- {s=Square {size = _a, filled = _b}} 2
-- {s=Square {size = _a, filled = _b}} 4
