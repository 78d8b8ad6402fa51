--- Reading an integer from the start of a text, after any white space.
--- The result is the number with the rest of the text, or `[]` if there is no number.
module Numeric (readInt, readNat, readHex, readOct, readBin) where

import Data.Char (digitToInt)

--- A decimal number, perhaps after a minus.
readInt :: ReadS Int
readInt text = case dropWhile isSpace text of
  '-' : digits -> [(negate n, rest) | (n, rest) <- readNat digits]
  digits       -> readNat digits

--- A decimal number without a sign.
readNat :: ReadS Int
readNat text = readDigits 10 isDigit text

--- A hexadecimal number without a sign or `0x`.
readHex :: ReadS Int
readHex text = readDigits 16 isHexDigit text

--- An octal number without a sign or `0o`.
readOct :: ReadS Int
readOct text = readDigits 8 isOctDigit text

--- A binary number without a sign or `0b`.
readBin :: ReadS Int
readBin text = readDigits 2 isBinDigit text

readDigits :: Int -> (Char -> Bool) -> ReadS Int
readDigits base isValid text = case dropWhile isSpace text of
  c : cs | isValid c -> [continue (digitToInt c) cs]
  _                  -> []
 where continue n rest = case rest of
         c : cs | isValid c -> (continue $! n * base + digitToInt c) cs
         _                  -> (n, rest)
