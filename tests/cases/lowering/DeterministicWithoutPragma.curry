-- Without a pragma that asks for currypp, `DET` is only a type synonym.
both :: DET Int
both = 1 ? 2

-- >>> both
-- 1
-- 2
