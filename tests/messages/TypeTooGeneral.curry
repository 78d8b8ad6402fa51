convert :: a -> b
convert x = x

appendTo :: [a] -> [[a]] -> [[a]]
appendTo suffix = map extend
  where extend :: [a] -> [a]
        extend prefix = prefix ++ suffix

twice :: a -> [a]
twice x = both
  where both :: [a]
        both = [x, x]
