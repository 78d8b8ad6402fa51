-- `show` writes ASCII only, and `read` takes every escape of the language.

-- >>> putStrLn (show "\0\SOH\a\b\t\n\v\f\r\SO\&H\ESC\DEL\228\&1'\"" ++ show '"' ++ show '\'')
-- "\NUL\SOH\a\b\t\n\v\f\r\SO\&H\ESC\DEL\228\&1'\""'"''\''

-- >>> map ord (read "\"\\x41\\o101\\65\\^A\\SOH\\SO\\&H\\SP\\  \\z\"")
-- [65,65,65,1,1,14,72,32,122]

-- >>> map (length . (reads :: ReadS String)) ["\"open", "\"\\q\"", "\"\\1114112\"", "\"\\\\\""]
-- [0,0,0,1]
