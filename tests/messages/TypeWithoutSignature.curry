code x = (not x, ord x)

lists = ('a' : none, True : none)
  where none = []

selfApply f = f f
