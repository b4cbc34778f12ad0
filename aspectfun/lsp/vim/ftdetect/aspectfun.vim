autocmd BufRead,BufNewFile *.af set filetype=aspectfun
