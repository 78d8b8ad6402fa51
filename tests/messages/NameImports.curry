module NameImports (Shape (Square), Circle, perimeter) where

import Data.Maybe (fromMabye, catMaybes)

data Shape = Circle Float

radii :: [Maybe Float] -> Float
radii = fromMabye 0 . head . map Just . catMaybes
