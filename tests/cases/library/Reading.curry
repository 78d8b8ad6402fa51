-- `reads` stops at the border of a token, and takes parentheses around anything.
data T = A | AB | Int :+ Int | Int :++ Int
  deriving Read

-- >>> map reads ["- 3", "(( -3 ) )x", "--3", "3x", "3e", "3e2", "NaN", "-Infinity", "(3", "-"] :: [[(Int, String)]]
-- [[(-3,"")],[(-3,"x")],[],[(3,"x")],[(3,"e")],[],[],[],[],[]]

-- >>> concatMap reads ["AB", "A B", "A'", "1 :++ 2", "1:+ -2", "1:+-2"] :: [(T, String)]
-- [(AB,""),(A," B"),(1 :++ 2,""),(1 :+ (-2),"")]

-- >>> concatMap reads ["( [ ] )", "[(1),2 ]]", "[1,]", "[,]"] :: [([Int], String)]
-- [([],""),([1,2],"]")]

-- >>> (read "(('a'),(\"b\"),(()))" :: (Char, String, ()), concatMap reads ["''", "'ab'"] :: [(Char, String)])
-- (('a',"b",()),[])

-- >>> concatMap lex [" '\\''x", "1.e", "1e-3a", "_a'1+", "", "\"open"]
-- [("'\\''","x"),("1",".e"),("1e-3","a"),("_a'1","+"),("","")]
