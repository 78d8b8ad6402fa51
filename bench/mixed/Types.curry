-- Type inference for generated lambda terms, with substitutions in a state monad that may fail.
-- Logic: environments and substitutions are searched by a functional pattern, and default rules give the other cases.
{-# OPTIONS_FRONTEND -Wno-incomplete-patterns -Wno-overlapping #-}
import Data.List (sum)

data Term = Var Int | Lam Int Term | App Term Term | Num Int | Plus Term Term | Pair Term Term | Let Int Term Term
data Type = TVar Int | TInt | Fun Type Type | Prod Type Type
  deriving Eq

data State = State { fresh :: Int, solved :: [(Int, Type)] }
newtype Infer a = Infer (State -> Maybe (a, State))

run :: Infer a -> State -> Maybe (a, State)
run (Infer step) = step

instance Functor Infer where
  fmap f m = m >>= return . f

instance Applicative Infer where
  pure x = Infer (\s -> Just (x, s))
  mf <*> mx = mf >>= \f -> fmap f mx

instance Monad Infer where
  m >>= k = Infer (\s -> case run m s of
    Nothing      -> Nothing
    Just (x, s') -> run (k x) s')

reject :: Infer a
reject = Infer (const Nothing)

newType :: Infer Type
newType = Infer (\s -> Just (TVar (fresh s), s { fresh = fresh s + 1 }))

find :: Int -> [(Int, Type)] -> Maybe Type
find key (_ ++ (key, t) : _) = Just t
find'default _ _ = Nothing

resolve :: Type -> Infer Type
resolve t = Infer (\s -> Just (under (solved s) t, s))

under :: [(Int, Type)] -> Type -> Type
under s t = case t of
  TVar v   -> maybe t (under s) (find v s)
  TInt     -> t
  Fun a b  -> Fun (under s a) (under s b)
  Prod a b -> Prod (under s a) (under s b)

occurs :: Int -> Type -> Bool
occurs v (TVar v)   = True
occurs v (Fun a b)  = occurs v a || occurs v b
occurs v (Prod a b) = occurs v a || occurs v b
occurs'default _ _  = False

bind :: Int -> Type -> Infer ()
bind v t | t == TVar v = return ()
         | occurs v t  = reject
         | otherwise   = Infer (\s -> Just ((), s { solved = (v, t) : solved s }))

unify :: Type -> Type -> Infer ()
unify a b = do
  a' <- resolve a
  b' <- resolve b
  case (a', b') of
    (TVar v, t)          -> bind v t
    (t, TVar v)          -> bind v t
    (TInt, TInt)         -> return ()
    (Fun p q, Fun r s)   -> unify p r >> unify q s
    (Prod p q, Prod r s) -> unify p r >> unify q s
    _                    -> reject

infer :: [(Int, Type)] -> Term -> Infer Type
infer env term = case term of
  Var x     -> maybe reject return (find x env)
  Num _     -> return TInt
  Lam x e   -> newType >>= \t -> Fun t <$> infer ((x, t) : env) e
  Pair a b  -> Prod <$> infer env a <*> infer env b
  Let x a e -> infer env a >>= \t -> infer ((x, t) : env) e
  Plus a b  -> mapM_ (\e -> infer env e >>= unify TInt) [a, b] >> return TInt
  App f a   -> do
    function <- infer env f
    argument <- infer env a
    result <- newType
    unify function (Fun argument result)
    return result

generate :: Int -> Int -> Int -> Term
generate depth bound seed
  | depth == 0 = if k == 0 then Num seed else Var (seed `div` 1024 `mod` bound)
  | k < 3      = Lam bound (sub 1 1)
  | k < 6      = App (Lam bound (sub 1 1)) (sub 0 2)
  | k < 7      = App (Var (seed `div` 1024 `mod` bound)) (sub 0 2)
  | k < 9      = Let bound (sub 0 1) (sub 1 2)
  | k < 11     = Pair (sub 0 1) (sub 0 2)
  | otherwise  = if depth == 1 then Plus (Num 1) (sub 0 1) else sub 0 3
 where k = seed `div` 64 `mod` 12
       sub more i = generate (depth - 1) (bound + more) ((seed * 1103515245 + i * 12345) `mod` 2147483647)

size :: Type -> Int
size (Fun a b)  = 1 + size a + size b
size (Prod a b) = 1 + size a + size b
size'default _  = 1

bench :: Int -> Int
bench n = sum [maybe 0 (size . fst) (run (infer [] (Lam 0 (generate 7 1 s)) >>= resolve) (State 0 [])) | s <- [1 .. n]]

main :: IO ()
main = print (bench 50000)

-- >>> main
-- 214125
