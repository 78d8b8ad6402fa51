-- Guards as Haskell has them.
lookupOr fallback key table
  | Just value <- lookup key table = value
  | otherwise                      = fallback

between x | x > 0, x < 10 = True

sign x = | x < 0 = -1

positive x | x > 0 -> True
