-- Where only True leads to a value, `===` binds as `=:=` does. Elsewhere it narrows, and waits for a number.
data Nat = Z | S Nat

doubled :: Int
doubled | x === 3 & x + x === y = y where x, y free

final :: Data a => [a] -> a
final xs | null xs                       = failed
         | True && xs === _ ++ [element] = element
 where element free

-- >>> (doubled, final [1, 2, 3], final "ab")
-- (6,3,'b')

-- >>> (solve $ a === S b, c === 'c' &> c) where a, b, c free
-- {a=S _a, b=_a, c='c'} (True,'c')

isZero :: Nat -> Bool
isZero n | n === Z   = True
         | otherwise = False

-- >>> isZero n where n free
-- {n=Z} True
-- {n=S _a} False

-- >>> case n of { m | m === Z -> 'z'; _ -> 's' } where n free
-- {n=Z} 'z'
-- {n=S _a} 's'

-- >>> solve (not (n === Z)) where n free
-- {n=S _a} True

-- >>> n === (1 :: Int) where n free
-- !! suspended
