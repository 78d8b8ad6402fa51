type Age = Int

birthday :: Age -> Age
birthday age = age + 1

older :: Age
older = birthday "ten"

label :: Int -> String
label n = "number " ++ n
