--- Texts that are joined in linear time. The Prelude has the same names, so hide those there.
module Text.Show (ShowS, shows, showChar, showString, showParen) where

import Prelude hiding (ShowS, showChar, showParen, showString, shows)

--- A text that is put in front of another.
type ShowS = String -> String

shows :: Show a => a -> ShowS
shows = showsPrec 0

showChar :: Char -> ShowS
showChar c = (c :)

showString :: String -> ShowS
showString text = (text ++)

--- Puts a text in parentheses if the condition holds.
showParen :: Bool -> ShowS -> ShowS
showParen needed inner = if needed then showChar '(' . inner . showChar ')' else inner
