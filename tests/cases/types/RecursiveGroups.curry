-- Functions without signatures pass their dictionaries on, also through local functions and other members of a group.
countDown n = if n == 0 then [] else show n : again n
again n = let step m = countDown (m - 1) in step n

-- >>> (countDown (2 :: Int), again (2.0 :: Float))
-- (["2","1"],["1.0"])

-- A local function is generalised, although it is recursive together with a variable.
mixed :: (String, String)
mixed = (label 'a', label True)
  where label x = show x ++ take 1 suffix
        suffix  = '!' : label 'z'

-- >>> mixed
-- ("'a'!","True!")

-- A constraint on an outer variable passes through an inner signature.
outer x = inner ()
  where inner :: b -> String
        inner _ = show x

-- >>> (outer 'c', outer [True])
-- ("'c'","[True]")

-- `Ord` alone is kept, and `Eq` is taken from it.
between x y z = x /= y && y < z

-- >>> between 'a' 'b' 'c'
-- True
