-- `&` is a constraint: it is True or has no value.

-- >>> (True & False) ? (False & True) ? (False & False)
-- !! no value

-- >>> x & not y where x, y free
-- {x=True, y=False} True

-- >>> x /= y & x where x, y free
-- {x=True, y=False} True
