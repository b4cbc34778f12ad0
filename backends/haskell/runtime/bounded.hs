-- | Each bind is a step.
bindM :: M a -> (a -> M b) -> M b
bindM action next = Effect \store -> do
  let steps = stepsLeft (storeConsole store)
  left <- H.readIORef steps
  H.when (left H.<= 0) (H.throwIO H.AllocationLimitExceeded)
  H.writeIORef steps H.$! left H.- 1
  x <- runM action store
  runM (next x) store

-- | Allows the steps that the engine gives. Memory is rationed too, or squaring a number could take for ever.
bounded :: Console -> IO a -> IO a
bounded console action = do
  [_, text] <- hostSettings
  let steps = H.read text :: Integer
      capped n = H.min n 4000000000000000000
      tooLong = Failure "limit" "" ("the run did not end within " H.++ text H.++ " steps")
  H.writeIORef (stepsLeft console) (H.fromInteger (capped steps))
  Memory.setAllocationCounter (H.fromInteger (capped (10000000 H.+ 4000 H.* steps)))
  H.bracket_ Memory.enableAllocationLimit release action `H.catch` \H.AllocationLimitExceeded -> H.throwIO tooLong
  where
    release = Memory.disableAllocationLimit H.>> H.writeIORef (stepsLeft console) H.maxBound
