-- Each transformer alone and in a stack, and with choices. The values are reasoned.
import Control.Monad.IO.Class
import Control.Monad.Trans.Class
import Control.Monad.Trans.Cont
import Control.Monad.Trans.Except
import Control.Monad.Trans.Maybe
import Control.Monad.Trans.Reader
import Control.Monad.Trans.State.Strict
import Control.Monad.Trans.Writer

type Stack = ExceptT String (ReaderT Int (WriterT [Int] (StateT Int IO)))

spend :: Int -> Stack ()
spend amount = do
  limit <- lift ask
  lift (lift (tell [amount] >> lift (modify' (+ amount))))
  total <- lift (lift (lift get))
  if total > limit then throwE (show total) else liftIO (print total)

fresh :: State Int Int
fresh = state (\n -> (n, n + 1))

main :: IO ()
main = do
  let spending = mapM_ spend [3, 4, 5] `catchE` \total -> throwE ("over: " ++ total)
  runStateT (runWriterT (runReaderT (runExceptT spending) 5)) 0 >>= print
  print (runState (withState (* 10) ((,) <$> fresh <*> gets negate <* fresh)) 1)
  print (execState (mapState (\(x, s) -> (x, x - s)) (put 7 *> fresh)) 0)
  print (execStateT (modifyM (\s -> [s, s + 1]) >> modify (* 2)) (1 :: Int))
  print (runReader ((-) <$> ask <*> withReaderT (* 3) (asks succ)) (2 :: Int))
  print (runWriter (tell "a" *> listen (writer ('x', "b")) <* tell "c"))
  print (map runExcept [throwE "a" <|> throwE "b", empty <|> return 'x', withExcept reverse (throwE "ab")])
  runMaybeT ((lift (print 1) >> empty >> lift (print 2) >> return 'n') <|> return 'y') >>= print
  runMaybeT (do { [x] <- return "ab"; return x }) >>= print
  print (evalCont (fmap (+ 1) (reset (fmap (* 2) (shift (\k -> return (k (k 5))))))) :: Int)
  print (runCont (withCont (. succ) (mapCont ('!' :) (return 'a'))) (: []))
  let inner = liftLocal ask withReaderT (+ 1) (lift ask)
  print (runReader (evalContT ((,) <$> inner <*> lift ask)) (0 :: Int))

-- >>> main
-- @@ ordered
-- 3
-- ((Left "over: 7",[3,4]),7)
-- ((1,-2),30)
-- -1
-- [2,4]
-- -5
-- (('x',"b"),"abc")
-- [Left "ab",Right 'x',Left "ba"]
-- 1
-- Just 'y'
-- Nothing
-- 21
-- "!b"
-- (1,0)

-- A step that fails ends its branch, although nothing uses its result.
-- >>> runState ((put 1 ? failed ? modify' failed ? put 5) >> fresh) 0
-- (1,2)
-- (5,6)
