-- A left fold over a list whose elements a functional pattern and a default rule pick from lazy text.
-- growth: from 200000, linear time, constant space
value :: String -> Maybe String
value (_ ++ "=" ++ text) = Just text
value'default _          = Nothing

setting :: Int -> String
setting i = if even i then "key" ++ show i ++ "=" ++ show i else "# comment"

bench :: Int -> IO ()
bench n = print (foldl (\total text -> total + length text) 0 [text | Just text <- map (value . setting) [1 .. n]])
