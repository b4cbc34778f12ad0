" Syntax of AspectFun: scripts, and .af modules.
if exists('b:current_syntax')
  finish
endif

syntax iskeyword @,48-57,_,',192-255
syntax sync minlines=200

syntax keyword aspectfunKeyword case of do if then else in where infix infixl infixr newtype type deriving forall
syntax match aspectfunOperator /[-!#$%&*+./<=>?@\\^|~:]\+/
syntax match aspectfunOperator /`[[:alnum:]_'.]\+`/
syntax match aspectfunType /\<\u\k*/
syntax match aspectfunKeyword /\<\%(data+\=\|let!\=\)\k\@!\|\<set!/
syntax match aspectfunNumber /\<\%(0[xX]\x\+\|0[oO]\o\+\|\d\+\%(\.\d\+\)\=\%([eE][-+]\=\d\+\)\=\)/
syntax match aspectfunCharacter /\k\@1<!'\%([^\\']\|\\.[^']*\)'/
syntax region aspectfunString start=/"/ skip=/\\\_s\+\\\|\\./ end=/"/ end=/$/

syntax match aspectfunAdviceName /\<\k\+\ze\s*@\s*advice\>/
syntax match aspectfunAdvice /\<advice\s\+around\>/
syntax match aspectfunAdvice /\<aspect\ze\s\+\k\+\s\+where\>\|\<var\ze\s\+\k\+\s*::\|\<cflow\%(below\)\=\ze\s*(/
syntax keyword aspectfunJoinPoint proceed tjp

syntax match aspectfunComment /--\+\%([-!#$%&*+./<=>?@\\^|~:]\)\@!.*/ contains=@Spell
syntax region aspectfunBlockComment start=/{-/ end=/-}/ contains=aspectfunBlockComment,@Spell

" A file with a module header has Haskell's keywords, and there // is an operator.
if match(getline(1, 200), '^module\s\+\u') >= 0
  syntax keyword aspectfunKeyword module import class instance default
  syntax match aspectfunKeyword /\%(^import\>.*\)\@80<=\<\%(qualified\|as\|hiding\)\>/
else
  syntax match aspectfunComment +//.*+ contains=@Spell
endif

highlight default link aspectfunKeyword Keyword
highlight default link aspectfunOperator Operator
highlight default link aspectfunType Type
highlight default link aspectfunNumber Number
highlight default link aspectfunCharacter Character
highlight default link aspectfunString String
highlight default link aspectfunAdviceName Function
highlight default link aspectfunAdvice PreProc
highlight default link aspectfunJoinPoint Special
highlight default link aspectfunComment Comment
highlight default link aspectfunBlockComment Comment

let b:current_syntax = 'aspectfun'
