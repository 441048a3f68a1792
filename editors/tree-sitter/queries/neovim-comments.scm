
; What Neovim's `gc` writes. Helix refuses a query with these settings, so they are kept apart.

((jsx_element) @_jsx (#set! bo.commentstring "{/* %s */}"))
((jsx_attribute) @_code (#set! bo.commentstring "// %s"))
((jsx_expression (expression) @_code) (#set! bo.commentstring "// %s"))
