--- Classes of characters, and conversions. The letters and digits are those of ASCII.
module Data.Char
  ( isAscii, isLatin1, isAsciiUpper, isAsciiLower, isControl
  , isUpper, isLower, isAlpha, isAlphaNum, isDigit, isBinDigit, isOctDigit, isHexDigit, isSpace
  , toUpper, toLower, digitToInt, intToDigit, ord, chr
  ) where

--- One of the first 128 characters.
isAscii :: Char -> Bool
isAscii c = c <= '\DEL'

--- One of the first 256 characters.
isLatin1 :: Char -> Bool
isLatin1 c = c <= '\xFF'

--- `A` to `Z`.
isAsciiUpper :: Char -> Bool
isAsciiUpper c = isUpper c

--- `a` to `z`.
isAsciiLower :: Char -> Bool
isAsciiLower c = isLower c

--- A control character of Latin-1, such as a tab or a line feed.
isControl :: Char -> Bool
isControl c = c < ' ' || c >= '\DEL' && c <= '\x9F'

--- Turns `a` to `z` into capitals, and leaves other characters alone.
toUpper :: Char -> Char
toUpper c = if isLower c then chr (ord c - ord 'a' + ord 'A') else c

--- Turns `A` to `Z` into small letters, and leaves other characters alone.
toLower :: Char -> Char
toLower c = if isUpper c then chr (ord c - ord 'A' + ord 'a') else c

--- The value of a hexadecimal digit. Any other character is an error.
digitToInt :: Char -> Int
digitToInt c | isDigit c    = ord c - ord '0'
             | isHexDigit c = ord (toLower c) - ord 'a' + 10
             | otherwise    = error ("Data.Char.digitToInt: not a digit: " ++ show c)

--- The hexadecimal digit for 0 to 15, with capital letters. Any other number is an error.
intToDigit :: Int -> Char
intToDigit n | n >= 0 && n <= 9   = chr (ord '0' + n)
             | n >= 10 && n <= 15 = chr (ord 'A' + n - 10)
             | otherwise          = error ("Data.Char.intToDigit: not a digit: " ++ show n)
