-- A variable of a pattern binding matches the whole pattern when it is needed, and nothing before.
newtype Wrapped = Wrapped (Int, Int)

data Wide = Wide Int Int Int Int Int Int Int Int Int Int Int Int Int Int Int Int Int Int

-- >>> let (a, Just b) = (1 :: Int, Nothing :: Maybe Int) in a
-- !! no value

-- >>> let whole@(_ : _) = [] :: [Int] in whole
-- !! no value

-- >>> let (a, ~(Just b)) = (1 :: Int, Nothing :: Maybe Int); [] = "unused" in a
-- 1

-- >>> let (a, [b, c], whole@(d : _)) = (1, [2, 3], [4]) ? (5, [6, 7], [8, 9]) in [a, b, c, d] ++ whole
-- [1,2,3,4,4]
-- [5,6,7,8,8,9]

-- >>> let (evens, odds) = (0 : map (+ 1) odds, map (+ 1) evens) in take 4 odds
-- [1,3,5,7]

-- >>> let Wrapped (a, b) = Wrapped (b + 1, 2); x@y@(Wrapped _) = failed in a
-- 3

-- >>> let Just (b, n) = m in if not b then n else 0 :: Int where m free
-- {m=Just (True,_a)} 0
-- {m=Just (False,_a)} _a

many18 :: [Int]
many18 = [a, h, i, j, q, r, a', i', j', r']
 where [a, _, _, _, _, _, _, h, i, j, _, _, _, _, _, _, q, r] = [1 .. 18]
       Wide a' b' c' d' e' f' g' h' i' j' k' l' m' n' o' p' q' r' =
         Wide 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 (sum' [b', c', d', e', f', g', h', k', l', m', n', o', p', q'])
       sum' xs = foldr (+) 0 xs

-- >>> many18
-- [1,8,9,10,17,18,1,9,10,133]

-- Matching a newtype's constructor evaluates nothing.
-- >>> (case failed of Wrapped _ -> 'c', (\(Wrapped _) -> 'l') failed, [1 | Wrapped _ <- [failed]])
-- ('c','l',[1])

-- >>> do { ~(a, b) <- [failed :: (Int, Int)]; let { Just c = Nothing :: Maybe Int }; "ok" }
-- "ok"
