-- An integer in a pattern is an Int, unless anything in the same top-level binding makes it a Float.
bySignature :: Float -> String
bySignature x = case x of
  0    -> "zero"
  (-1) -> "minus one"
  _    -> "other"

byUse :: Bool
byUse = isTwo 2.0
  where isTwo x = case x of
          2 -> True
          _ -> False

byClass x = case x of
  1 -> x / 4
  _ -> x

byDefault x = case x of
  1 -> show x
  _ -> ""

-- >>> (map bySignature [0, -1, 0.5], byUse, byClass 1, byDefault 1)
-- (["zero","minus one","other"],True,0.25,"1")
