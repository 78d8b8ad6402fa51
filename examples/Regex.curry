--- Regular expressions in a dozen lines. One function says which words an expression stands for;
--- matching, searching and generating all follow from it.
module Regex where

data Regex = Literal Char | Regex :| Regex | Regex :> Regex | Star Regex

infixr 4 :|
infixr 5 :>

--- Any word of the language.
word :: Regex -> String
word (Literal c) = [c]
word (a :| b)    = word a ? word b
word (a :> b)    = word a ++ word b
word (Star a)    = [] ? word (a :> Star a)

--- Any occurrence in a text, with its offset.
grep :: Regex -> String -> (Int, String)
grep regex text | before ++ found ++ after =:= text = (length before, found)
 where found = word regex
       before, after free

--- ab*(c|d)
example :: Regex
example = Literal 'a' :> Star (Literal 'b') :> (Literal 'c' :| Literal 'd')

main :: (Int, String)
main = grep example "xabbcyadab"

-- >>> main
-- (1,"abbc")
-- (6,"ad")

-- >>> word example =:= "abbbd"
-- True
