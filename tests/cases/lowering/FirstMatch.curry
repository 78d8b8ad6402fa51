-- A `case` inspects only what the first alternative that is still possible needs.
data Peg = A | B | C

-- With `b = B` the third alternative is ruled out before its first component is looked at.
ruledOut :: Peg -> Peg -> Peg -> Int
ruledOut a b c = case (a, b, c) of
  (_, A, A) -> 1
  (_, _, B) -> 2
  (A, A, _) -> 3
  _         -> 4

-- >>> [ruledOut failed B C, ruledOut failed A A, ruledOut A A C, ruledOut B A C]
-- [4,1,3,4]

-- One alternative is reached on several paths, with its variables from different places.
sharedBody :: [Int] -> [Int] -> [Int]
sharedBody as bs = case (as, bs) of
  ([], [])         -> []
  ([0], [y])       -> [y]
  (xs, whole@(y : _)) -> y : xs ++ whole
  (xs, _)          -> 0 : xs

-- >>> [sharedBody a b | a <- [[], [0], [1, 2]], b <- [[], [7], [8, 9]]]
-- [[],[7,7],[8,8,9],[0,0],[7],[8,0,8,9],[0,1,2],[7,1,2,7],[8,1,2,8,9]]

fallThrough :: Maybe Int -> Bool -> String
fallThrough m flag = case (m, flag) of
  (Just n, _) | n > 9  -> "big"
  (x, True)   | absent -> "none"
    where absent = x == Nothing
  (Just 1, _)          -> "one"
  _           | flag   -> "flagged"
  (Just n, False) | even n -> "even"

-- >>> [fallThrough m f | (m, f) <- [(Just 10, failed), (Nothing, True), (Just 1, True), (Just 3, True), (Just 2, False)]]
-- ["big","none","one","flagged","even"]

-- >>> fallThrough (Just 3) False ? fallThrough Nothing False
-- !! no value

-- The guard and the alternative that it falls through to see one choice.
-- >>> case 1 ? 2 :: Int of { n | n > 1 -> n; m -> 10 * m }
-- 10
-- 2

-- A full decision tree for these alternatives doubles with each of them, so they are matched in groups.
pairs :: [Bool] -> [Bool] -> Int
pairs as bs = case (as, bs) of
  ([True, _, _, _, _, _, _, _], [True, _, _, _, _, _, _, _]) -> 0
  ([_, True, _, _, _, _, _, _], [_, True, _, _, _, _, _, _]) -> 1
  ([_, _, True, _, _, _, _, _], [_, _, True, _, _, _, _, _]) -> 2
  ([_, _, _, True, _, _, _, _], [_, _, _, True, _, _, _, _]) -> 3
  ([_, _, _, _, True, _, _, _], [_, _, _, _, True, _, _, _]) -> 4
  ([_, _, _, _, _, True, _, _], [_, _, _, _, _, True, _, _]) -> 5
  ([_, _, _, _, _, _, True, _], [_, _, _, _, _, _, True, _]) -> 6
  ([_, _, _, _, _, _, _, True], [_, _, _, _, _, _, _, True]) -> 7
  _ -> -1

only :: [Int] -> [Bool]
only places = [n `elem` places | n <- [0 .. 7]]

-- >>> [pairs (only [0 .. 7]) (only [7]), pairs (only [1, 4, 6]) (only [2, 6, 4]), pairs (only [1]) (only [2])]
-- [7,4,-1]

number :: Float -> Int
number x = case x of
  0      -> 0
  (-1.5) -> 1
  2.0    -> 2
  2      -> 3
  _      -> 4

huge :: Int -> Int
huge n = case n of
  100000000000000000000    -> 1
  (-100000000000000000000) -> 2
  4611686018427387904      -> 3
  4611686018427387903      -> 4
  _                        -> 5

-- >>> (map number [0, -1.5, 2, 3], map huge [10 ^ 20, -(10 ^ 20), 2 ^ 62, 2 ^ 62 - 1, 0])
-- ([0,1,2,4],[1,2,3,4,5])

-- >>> [case s of { "é\0λ" -> 1; 'é' : _ -> 2; _ -> 3 } | s <- ["é\0λ", "é", "e"]]
-- [1,2,3]
