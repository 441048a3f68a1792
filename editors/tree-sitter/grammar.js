const tsx = require("tree-sitter-typescript/tsx/grammar");
const forms = require("./rules/forms.js");
const operands = require("./rules/operands.js");
const patterns = require("./rules/patterns.js");

module.exports = grammar(tsx, {
  name: "tsx_case",

  // In the order of src/scanner.c, which describes them.
  externals: ($, previous) => [
    ...previous,
    $._match_statement_keyword,
    $._match_expression_keyword,
    $._extractor_ahead,
    $._call_ahead,
    $._else_allowed,
  ],

  precedences: ($, previous) => [...previous, [$.guard, $.ternary_expression], [$._case_binding, $.primary_expression]],

  conflicts: ($, previous) => [...previous, [$._predicate_start, $._variant_start]],

  rules: { ...forms, ...patterns, ...operands },
});
