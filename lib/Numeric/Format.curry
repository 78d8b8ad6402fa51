--- Numbers as text: with so many decimals, in other bases, in groups of digits and in columns.
--- A `show` function puts its text before another: `showFFloat (Just 2) pi ""` is `"3.14"`.
module Numeric.Format
  ( showFFloat, showEFloat, showGFloat, showHex, showOct, showBin, showInBase, showGrouped
  , padLeft, padRight, padZeros
  ) where

import Data.List (intercalate)

----------------------------------------------------------------------------------------------------
-- Floats

--- Without an exponent, and with so many decimals, or with all that `show` has for `Nothing`.
--- It is the digits of `show` that are rounded, and a half goes to the even neighbour.
showFFloat :: Maybe Int -> Float -> ShowS
showFFloat decimals x = showDecimal (fixed decimals) x

--- With one digit before the point, so many after it, and an exponent, as in `1.23e-5`.
showEFloat :: Maybe Int -> Float -> ShowS
showEFloat decimals x = showDecimal (scientific decimals) x

--- `showFFloat` for zero and for a magnitude from 0.1 to below 10^7, and otherwise `showEFloat`.
showGFloat :: Maybe Int -> Float -> ShowS
showGFloat decimals x | x == 0 || abs x >= 0.1 && abs x < 1.0e7 = showFFloat decimals x
                      | otherwise                               = showEFloat decimals x

-- `Decimal n e` is `n * 10 ^ e`. `n` is not negative and ends in no zero; zero is `Decimal 0 0`.
data Decimal = Decimal Int Int

showDecimal :: (Decimal -> String) -> Float -> ShowS
showDecimal format x rest = case span (== '-') (show x) of
  (sign, text) | all isAlpha text -> sign ++ text ++ rest -- Infinity or NaN
               | otherwise        -> sign ++ format (decimalOf text) ++ rest

decimalOf :: String -> Decimal
decimalOf text = trimmed (read (whole ++ drop 1 fraction)) (power - length (drop 1 fraction))
 where
  (mantissa, suffix) = break (== 'e') text
  (whole, fraction)  = break (== '.') mantissa
  power              = if null suffix then 0 else read (filter (/= '+') (tail suffix))
  trimmed n e | n == 0          = Decimal 0 0
              | n `mod` 10 == 0 = trimmed (n `div` 10) (e + 1)
              | otherwise       = Decimal n e

fixed :: Maybe Int -> Decimal -> String
fixed decimals (Decimal n e) = withPoint count (scaled n (e + count))
 where count = maybe (max 1 (negate e)) (max 0) decimals

scientific :: Maybe Int -> Decimal -> String
scientific decimals (Decimal n e)
  | rounded == 10 ^ (count + 1) = withPoint count (10 ^ count) ++ 'e' : show (e + later + 1)
  | otherwise                   = withPoint count rounded ++ 'e' : show (e + later)
 where later   = length (show n) - 1
       count   = maybe (max 1 later) (max 0) decimals
       rounded = scaled n (count - later)

-- `n * 10 ^ e`, rounded to an integer.
scaled :: Int -> Int -> Int
scaled n e | e >= 0                                         = n * 10 ^ e
           | 2 * rest > unit || 2 * rest == unit && odd low = low + 1
           | otherwise                                      = low
 where unit        = 10 ^ negate e
       (low, rest) = n `divMod` unit

-- The digits of a number, with a point before so many of them.
withPoint :: Int -> Int -> String
withPoint count n | count == 0 = digits
                  | otherwise  = whole ++ '.' : fraction
 where digits            = padZeros (count + 1) (show n)
       (whole, fraction) = splitAt (length digits - count) digits

----------------------------------------------------------------------------------------------------
-- Integers

--- In base 16, 8 or 2, without a prefix. Numeric has the functions that read these.
showHex, showOct, showBin :: Int -> ShowS
showHex n = showInBase 16 n
showOct n = showInBase 8 n
showBin n = showInBase 2 n

--- Given a base from 2 to 36, shows a number with digits and small letters, after any minus.
showInBase :: Int -> Int -> ShowS
showInBase base n rest
  | base < 2 || base > 36 = error ("Numeric.Format: a base is from 2 to 36, not " ++ show base)
  | n < 0                 = '-' : showInBase base (negate n) rest
  | n < base              = digit n : rest
  | otherwise             = showInBase base (n `div` base) (digit (n `mod` base) : rest)
 where digit d = chr (if d < 10 then ord '0' + d else ord 'a' + d - 10)

--- With a separator between thousands. Example: `showGrouped ',' 1234567 ""` is `"1,234,567"`.
showGrouped :: Char -> Int -> ShowS
showGrouped separator n rest =
  ['-' | n < 0] ++ reverse (intercalate [separator] (triples (reverse (show (abs n))))) ++ rest
 where triples digits = if null digits then [] else take 3 digits : triples (drop 3 digits)

----------------------------------------------------------------------------------------------------
-- Columns

--- Adds blanks before or after a text, up to a number of characters. A longer text stays whole.
padLeft, padRight :: Int -> String -> String
padLeft width text  = replicate (width - length text) ' ' ++ text
padRight width text = text ++ replicate (width - length text) ' '

--- Adds zeros after any minus, up to a number of characters.
--- Example: `padZeros 4 "-7"` is `"-007"`.
padZeros :: Int -> String -> String
padZeros width text = sign ++ replicate (width - length text) '0' ++ digits
 where (sign, digits) = span (== '-') text
