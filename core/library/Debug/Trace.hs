module Debug.Trace (trace, traceId, traceShow, traceShowId, traceStack, traceIO, traceM, traceShowM) where

import Prelude

-- The message is evaluated first, so that a trace within it comes out whole.
traceIO :: String -> IO ()
traceIO message = return () >>= \_ -> foldr seq (primWrite 2 (message ++ "\n")) message

trace, traceStack :: String -> a -> a
trace message x = primRunIO (traceIO message) `seq` x
traceStack message x = trace message x

traceId :: String -> String
traceId message = trace message message

traceShow :: Show a => a -> b -> b
traceShow shown x = trace (show shown) x

traceShowId :: Show a => a -> a
traceShowId x = traceShow x x

traceM :: Applicative f => String -> f ()
traceM message = trace message (pure ())

traceShowM :: (Show a, Applicative f) => a -> f ()
traceShowM shown = traceM (show shown)
