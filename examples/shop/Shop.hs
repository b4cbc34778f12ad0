import Data.List (sortOn)

data Item = Item {name :: String, cents :: Int} deriving Show

discount :: Item -> Int
discount item = cents item `div` 10

checkout :: [Item] -> Int
checkout items = sum [cents item - discount item | item <- items]

main :: IO ()
main = do
  let basket = [Item "tea" 450, Item "pot" 2000]
  print (map discount (sortOn name basket))
  print (checkout basket)
