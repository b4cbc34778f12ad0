{-# LANGUAGE FlexibleContexts #-}
import Check
import Control.Applicative
import Control.Monad.Cont
import Control.Monad.Except
import Control.Monad.Identity
import Control.Monad.Reader
import Control.Monad.State
import qualified Control.Monad.State.Strict as Strict
import qualified Control.Monad.Trans.Except as E
import Control.Monad.Trans.Maybe
import qualified Control.Monad.Trans.State as T
import Control.Monad.Writer

type App = ReaderT Int (ExceptT String (StateT [Int] (WriterT [String] IO)))

push :: MonadState [a] m => a -> m ()
push x = modify (x :)

-- Its context is inferred.
tick () = do { n <- get; put (n + 1); return n }

app :: App Int
app = do
  limit <- ask
  push limit
  tell ["start"]
  liftIO (putStrLn "running")
  (_, heard) <- listen (local (+ 1) (ask >>= push >> tell ["inner"]))
  censor (map reverse) (tell heard)
  (push 0 >> throwError "caught") `catchError` \e -> tell [e]
  size <- gets length
  when (size > limit) (throwError "too many")
  asks (* size)

item :: StateT String [] Char
item = do { c : rest <- get; put rest; return c }

main :: IO ()
main = do
  forM_ [1, 5] $ \limit -> sayIO (runWriterT (runStateT (runExceptT (runReaderT app limit)) []))
  say (runState (mapM (\c -> (,) c <$> tick ()) "ab") 0, execState (modify' (+ 1) >> state (\s -> ((), s * 2))) 1, evalState (withState (+ 1) get) 1)
  say (take 3 (evalState (mapM (const (tick ())) [1 ..]) 0), take 3 (execWriter (mapM_ (tell . pure) [1 ..])), evalState (undefined >> return 1) 0)
  say (Strict.evalState (undefined >> return 1) 0)
  say (Strict.runState (replicateM 3 (tick ())) 0, T.runState (T.modify (+ 1) >> T.gets show) 1, runStateT (many item) "ab")
  say (runReader (withReader length (asks (+ 1))) "ab", (ask >>= \n -> local (* 2) (asks (+ n))) 5, runWriter (pass (writer ((1, reverse), "ab"))))
  say (runExcept (withExcept length (throwError "ab" <|> throwError "c")) :: Either Int (), runExcept (E.throwE 1 `E.catchE` (return . (+ 1))) :: Either () Int)
  say (throwError 'a' `catchError` (Right . succ), liftEither (Left ()) :: Maybe Int, writer (1, "a") :: Writer String Int, runIdentity (return 1))
  sayIO (runMaybeT (lift (putStrLn "one") >> mzero <|> MaybeT (return (Just 2))))
  say (runState (runMaybeT (put 1 >> guard False >> put 2)) 0, runStateT (put 1 >> lift Nothing) 0 :: Maybe ((), Int))
  say (runCont (callCC (\leave -> forM_ [1 ..] (\n -> when (n > 3) (leave n)) >> return 0)) show, runState (runContT (callCC (\k -> put 1 >> k 2)) return) 0)
