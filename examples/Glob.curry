--- Calls the C library. Glob.c, beside this file, implements the `external` functions.
module Glob where

--- Whether a name matches a shell pattern such as "*.curry".
matches :: String -> String -> Bool
matches external

--- The length of the hypotenuse, without overflow on the way.
hypot :: Float -> Float -> Float
hypot external

--- The files that match a shell pattern, sorted.
glob :: String -> IO [String]
glob external

main :: IO ()
main = glob "Glob.c*" >>= mapM_ putStrLn

-- >>> main
-- @@ ordered
-- Glob.c
-- Glob.curry

-- >>> filter (matches "*.c") ["a.c", "a.h", "b.c"]
-- ["a.c","b.c"]

-- >>> hypot 3 (4 ? 0)
-- 5.0
-- 3.0
