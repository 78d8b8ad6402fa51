--- Finite sets of ordered elements. Testing, inserting and deleting take logarithmic time.
--- Write `import qualified Data.Set as Set`. Data.Set.Extra has more operations.
module Data.Set
  ( Set, empty, singleton, fromList, insert, delete, deleteAll, union, difference
  , null, size, member, toList
  ) where

import Prelude hiding (empty, null)

import           Data.Map (Map)
import qualified Data.Map as Map

--- A set is a map whose values say nothing, so the operations on maps work on it too.
type Set key = Map key ()

--- The set without elements.
empty :: Set key
empty = Map.empty

--- The set with one element.
singleton :: key -> Set key
singleton x = Map.singleton x ()

--- The elements of a list. An ascending one takes linear time.
fromList :: Ord key => [key] -> Set key
fromList xs = Map.fromList [(x, ()) | x <- xs]

--- Adds an element, in place of any equal one.
insert :: Ord key => key -> Set key -> Set key
insert x set = Map.insert x () set

--- Removes an element, if it is there.
delete :: Ord key => key -> Set key -> Set key
delete x set = Map.delete x set

--- Removes all these elements.
deleteAll :: Ord key => [key] -> Set key -> Set key
deleteAll xs set = Map.deleteAll xs set

--- The elements that are in either set.
union :: Ord key => Set key -> Set key -> Set key
union first second = Map.union first second

--- The elements of the first set that are not in the second.
difference :: Ord key => Set key -> Set key -> Set key
difference first second = Map.difference first second

--- Whether there is no element.
null :: Set key -> Bool
null set = Map.null set

--- The number of elements, in constant time.
size :: Set key -> Int
size set = Map.size set

--- Whether the element is in the set.
member :: Ord key => key -> Set key -> Bool
member x set = Map.member x set

--- The elements, ascending.
toList :: Set key -> [key]
toList set = Map.keys set
