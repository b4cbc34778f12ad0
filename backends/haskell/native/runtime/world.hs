raise :: Place -> V -> V
raise at text = effect (spelled text >>= throwIO . Failure "error" at)
{-# NOINLINE raise #-}

printText :: V -> V
printText text = effect (unit <$ (writeOut =<< spelled text))
{-# NOINLINE printText #-}

printLine :: V -> V
printLine text = effect (unit <$ (writeOut . (++ "\n") =<< spelled text))
{-# NOINLINE printLine #-}

putMessage :: V -> V -> V
putMessage aspect text = effect (unit <$ modifyIORef' messages ((aspect, text) :))
{-# NOINLINE putMessage #-}

-- | A state variable: its value, and three words. They are what has been counted since it was stored, whether it has a
-- value of its own, and what it started from if it was counted before it had one.
data Variable = Variable (MutVar# RealWorld V) (MutableByteArray# RealWorld)

newVariable :: Int -> Variable
newVariable _ = unsafePerformIO $ IO $ \s -> case newMutVar# unit s of
  (# s, value #) -> case newByteArray# 24# s of
    (# s, slots #) -> (# setByteArray# slots 0# 24# 0# s, Variable value slots #)

-- | The second word is 0 at first, 1 once it has been counted from its initial value, and 2 or 3 once it has been stored.
isStored :: Variable -> Int#
isStored (Variable _ slots) = runRW# (\s -> case readIntArray# slots 1# s of (# _, state #) -> state /=# 0#)
{-# INLINE isStored #-}

count :: Variable -> Int# -> Int# -> V
count (Variable _ slots) initial amount = effect $ IO $ \s -> case readIntArray# slots 0# s of
  (# s, total #) -> case readIntArray# slots 1# (writeIntArray# slots 0# (total +# amount) s) of
    (# s, state #) -> (# writeIntArray# slots 2# initial (writeIntArray# slots 1# (orI# state 1#) s), unit #)
{-# INLINE count #-}

load :: Variable -> V
load (Variable value slots) = effect $ IO $ \s -> case readIntArray# slots 1# s of
  (# s, 2# #) -> case readMutVar# value s of
    (# s, found@(I _) #) -> (# s, found #)
    (# s, found #) -> case writeIORef lastLoaded found of IO note -> case note s of (# s, _ #) -> (# s, found #)
  (# s, state #) -> case readIntArray# slots 0# s of
    (# s, total #) -> case (if isTrue# (state ==# 1#) then initial s else readMutVar# value s) of
      (# s, start #) -> case plus start (I total) of !found -> (# s, found #)
  where
    initial s = case readIntArray# slots 2# s of (# s, start #) -> (# s, I start #)

store :: Variable -> V -> V
store (Variable value slots) new = effect $ IO $ \s ->
  (# writeMutVar# value new (writeIntArray# slots 0# 0# (writeIntArray# slots 1# 2# s)), unit #)
{-# INLINE store #-}

-- | The result of an action, which is not evaluated, in its box.
perform :: IO V -> V
perform action = effect (action >>= \result -> return (B1 result))
{-# INLINE perform #-}

-- | How many references have been made. They are ordered by age.
references :: IORef Int
references = unsafePerformIO (newIORef 0)
{-# NOINLINE references #-}

newReference :: V -> V
newReference value = perform $ readIORef references >>= \(I# age) -> writeIORef references (I# (age +# 1#)) >>
  IO (\s -> case newMutVar# value s of (# s, cell #) -> (# s, Reference age cell #))

readReference :: V -> V
readReference = \case { Reference _ cell -> perform (IO (readMutVar# cell)); _ -> case mistyped of {} }
{-# INLINE readReference #-}

writeReference :: V -> V -> V
writeReference reference value = case reference of
  Reference _ cell -> perform (IO (\s -> (# writeMutVar# cell value s, unit #)))
  _ -> case mistyped of {}
{-# INLINE writeReference #-}

elements :: V -> MutableArray# RealWorld V
elements = \case { Array array -> array; _ -> case mistyped of {} }
{-# INLINE elements #-}

arrayNew :: Int# -> V -> V
arrayNew size value
  | isTrue# (size ># 0x10000000000#) = throw HeapOverflow
  | otherwise = perform (IO (\s -> case newArray# size value s of (# s, array #) -> (# s, Array array #)))

arrayRead :: V -> Int# -> V
arrayRead array index = perform (IO (readArray# (elements array) index))
{-# INLINE arrayRead #-}

arrayWrite :: V -> Int# -> V -> V
arrayWrite array index value = perform (IO (\s -> (# writeArray# (elements array) index value s, unit #)))
{-# INLINE arrayWrite #-}

arrayCopy :: V -> V
arrayCopy array = perform $ IO $ \s -> case cloneMutableArray# (elements array) 0# (sizeofMutableArray# (elements array)) s of
  (# s, copy #) -> (# s, Array copy #)

arrayIndex :: V -> Int# -> V
arrayIndex array index = force (effect (IO (readArray# (elements array) index)))
{-# INLINE arrayIndex #-}

sameObject :: V -> V -> Int#
sameObject (Reference m _) (Reference n _) = m ==# n
sameObject x y = sameMutableArray# (elements x) (elements y)

newtype Thrown = Thrown V
instance Show Thrown where
  show _ = "an exception"
instance Exception Thrown

throwValue :: V -> V
throwValue value = effect (throwIO (Thrown value))
{-# NOINLINE throwValue #-}

-- | The handler runs after the catch has been left, so that it is a tail call, and can be interrupted.
catchValue :: V -> V -> V
catchValue action handler = effect $ try (evaluate (apply1 action unit)) >>= \case
  Right result -> return result
  Left (Thrown value) -> return (case force handler of !function -> apply2 function value unit)
{-# NOINLINE catchValue #-}

catchError :: V -> V -> V
catchError action handler = effect $ tryJust (mfilter isRuntime . failureOf "") (evaluate (apply1 action unit)) >>= \case
  Right result -> return result
  Left (Failure code _ message) ->
    return (case force handler of !function -> apply3 function (I (truth (code == "error"))) (string message) unit)
  where
    isRuntime (Failure code _ _) = code /= "limit"
{-# NOINLINE catchError #-}

-- | `attempt` reads the code, so 0 is passed in the same way as any other.
exitCode :: Int# -> V
exitCode code = effect (throwIO (ExitFailure (I# code)))
{-# NOINLINE exitCode #-}

arguments :: () -> V
arguments () = perform (listed . map string <$> liftM2 (:) (maybe getProgName return =<< lookupEnv "ASPECTFUN_NAME") getArgs)
{-# NOINLINE arguments #-}

environment :: () -> V
environment () = perform (listed . map (\(name, value) -> string (name ++ "=" ++ value)) <$> getEnvironment)
{-# NOINLINE environment #-}

processorTime :: () -> V
processorTime () = perform (fromWhole <$!> getCPUTime)
{-# NOINLINE processorTime #-}
