table :: [(String, Either Int (Maybe Bool))] -> Int
table = length

rows :: [(String, Either Int (Maybe Char))]
rows = []

size :: Int
size = table rows
