-- An error keeps its kind on the way through the runtime.
caught :: IO () -> IO ()
caught action = action `catch` print

-- >>> mapM_ (caught . ioError) [IOError "a", UserError "b", FailError "c", NondetError "d"]
-- i/o error: a
-- user error: b
-- fail error: c
-- nondet error: d

-- >>> caught (error "e")
-- user error: e
