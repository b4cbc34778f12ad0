-- What every `.af` module sees besides `Prelude`.
module AspectFun (println, putMsg, showLazy, showAny, cast) where

import Base
