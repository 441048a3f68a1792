; A later pattern overrides an earlier one. Each name is one that both Neovim and Helix colour.

[(identifier) (shorthand_property_identifier) (shorthand_property_identifier_pattern)] @variable
[(property_identifier) (private_property_identifier)] @variable.member
(statement_identifier) @label
[(this) (super)] @variable.builtin
(required_parameter pattern: (identifier) @variable.parameter)
(optional_parameter pattern: (identifier) @variable.parameter)
(arrow_function parameter: (identifier) @variable.parameter)

((identifier) @type (#match? @type "^[A-Z]"))
((identifier) @constant (#match? @constant "^[A-Z][A-Z0-9_]+$"))
(type_identifier) @type

(function_declaration name: (identifier) @function)
(function_expression name: (identifier) @function)
(function_signature name: (identifier) @function)
(generator_function_declaration name: (identifier) @function)
(variable_declarator name: (identifier) @function value: [(arrow_function) (function_expression) (case_function)])
(method_definition name: (property_identifier) @function.method)
(method_signature name: (property_identifier) @function.method)
(call_expression function: (identifier) @function)
(call_expression function: (member_expression property: (property_identifier) @function.method))
(decorator "@" @attribute)

(comment) @comment
[(string) (string_fragment) "`"] @string
(escape_sequence) @string.special
(number) @constant.numeric
[(true) (false) (null) (undefined)] @constant.builtin

["(" ")" "[" "]" "[]" "{" "}"] @punctuation.bracket
["," "." ":" ";" (optional_chain)] @punctuation.delimiter
(template_substitution ["${" "}"] @punctuation.special)
(template_type ["${" "}"] @punctuation.special)

[
  "!" "!=" "!==" "%" "%=" "&" "&&" "&&=" "&=" "*" "**" "**=" "*=" "+" "++" "+=" "-" "--" "-=" "..." "/" "/=" "<" "<<"
  "<<=" "<=" "=" "==" "===" "=>" ">" ">=" ">>" ">>=" ">>>" ">>>=" "?" "??" "??=" "^" "^=" "|" "|=" "||" "||=" "~"
] @operator
(type_arguments ["<" ">"] @punctuation.bracket)
(type_parameters ["<" ">"] @punctuation.bracket)
(regex ["/" (regex_pattern) (regex_flags)] @string.regexp)

[
  "abstract" "accessor" "as" "asserts" "async" "await" "break" "case" "catch" "class" "const" "continue" "debugger"
  "declare" "default" "delete" "do" "else" "enum" "export" "extends" "finally" "for" "from" "function" "get" "global"
  "if" "implements" "import" "in" "infer" "instanceof" "interface" "is" "keyof" "let" "match" "module" "namespace" "new"
  "of" "override" "private" "protected" "public" "readonly" "return" "satisfies" "set" "static" "switch" "throw" "try"
  "type" "typeof" "using" "var" "void" "while" "with" "yield"
] @keyword
(predefined_type) @type.builtin
(predefined_type "void" @type.builtin)

; JSX

(jsx_opening_element name: (identifier) @tag)
(jsx_closing_element name: (identifier) @tag)
(jsx_self_closing_element name: (identifier) @tag)
(jsx_opening_element ["<" ">"] @punctuation.bracket)
(jsx_closing_element ["</" ">"] @punctuation.bracket)
(jsx_self_closing_element ["<" "/>"] @punctuation.bracket)
(jsx_attribute (property_identifier) @attribute)

; Enums

(enum_body name: (property_identifier) @constructor)
(enum_assignment name: (property_identifier) @constructor)
(enum_variant name: (property_identifier) @constructor)
(enum_payload (_ name: (identifier) @variable.parameter))

; Patterns. Captures are coloured as parameters.

(wildcard_pattern) @variable.builtin
((identifier) @variable.builtin (#eq? @variable.builtin "_"))
(type_pattern) @type.builtin
(type_pattern "function" @type.builtin)
(template_hole ["${" "}"] @punctuation.special)

(name_pattern (identifier) @variable.parameter)
(as_pattern name: (identifier) @variable.parameter)
(field_pattern key: (property_identifier) @variable.parameter !pattern)
(remainder_pattern (type_pattern) @variable.parameter)

(name_pattern
  [(identifier) @constructor (dotted_name property: (property_identifier) @constructor)]
  (#match? @constructor "^[A-Z]"))
(name_pattern
  [(identifier) @constant (dotted_name property: (property_identifier) @constant)]
  (#match? @constant "^([A-Z][A-Z0-9_]+|NaN|Infinity)$"))
(variant_pattern name: [(identifier) @constructor (dotted_name property: (property_identifier) @constructor)])
