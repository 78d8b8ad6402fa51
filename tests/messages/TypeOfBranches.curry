sign n | n < (0 :: Int) = '-'
       | otherwise      = "+"

answer ok = if ok then 42 else "none"

mixed = ['a', True]
