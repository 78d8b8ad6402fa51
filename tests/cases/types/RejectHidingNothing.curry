-- Only what a module exports can be hidden.
import Prelude hiding (sum) -- REJECT Prelude sum
