const { list } = require("./list.js");

/** The next `case` ends an arm's statements; it does not start a case function. */
const endsAtCase = (arm) => prec.left(1, arm);

const match = ($, keyword, body) =>
  seq(alias(keyword, "match"), field("subject", $.parenthesized_expression), field("body", alias(body, $.match_body)));

module.exports = {
  statement: ($, previous) => choice(previous, $.match_statement),
  declaration: ($, previous) => choice(previous, $.case_declaration),
  expression: ($, previous) => choice(previous, $.check_expression, $.case_function, $.using_expression),
  primary_expression: ($, previous) =>
    choice(previous, $.match_expression, $.array_comprehension, $.generator_comprehension),
  switch_case: (_, previous) => endsAtCase(previous),
  switch_default: (_, previous) => endsAtCase(previous),

  check_expression: ($) => prec.left("binary_relation", seq(field("subject", $.expression), "case", $._test)),
  case_function: ($) => seq("case", $._test),
  _test: ($) => prec.right(seq(field("pattern", $._case_pattern), optional(field("guard", $.guard)))),
  guard: ($) => prec.right(seq("if", $.expression)),

  _case_binding: () => seq(field("kind", choice("const", "let")), "case"),
  case_declaration: ($) =>
    seq(
      $._case_binding,
      field("pattern", $._case_pattern),
      "=",
      field("value", $.expression),
      optional(field("guard", $.guard)),
      choice(seq(optional($._else_allowed), field("alternative", $.else_clause)), $._semicolon),
    ),
  _for_header: ($, previous) =>
    choice(previous, seq("(", $._case_binding, $._test, field("operator", "of"), field("right", $._expressions), ")")),

  match_statement: ($) => match($, $._match_statement_keyword, $._block_arms),
  match_expression: ($) => match($, $._match_expression_keyword, $._value_arms),
  _block_arms: ($) => seq("{", repeat(alias($._block_arm, $.match_arm)), "}"),
  _value_arms: ($) => seq("{", repeat(alias($._value_arm, $.match_arm)), "}"),
  _block_arm: ($) => endsAtCase(seq($._label, ":", field("body", repeat($.statement)))),
  _value_arm: ($) =>
    seq(
      $._label,
      ":",
      choice(
        seq(field("value", $._expressions), $._semicolon),
        field("value", $.throw_statement),
        seq(field("value", $.do_block), optional(";")),
      ),
    ),
  _label: ($) =>
    choice(
      "default",
      seq(
        "case",
        field("pattern", $._case_pattern),
        repeat(seq(",", field("pattern", $._case_pattern))),
        optional(field("guard", $.guard)),
      ),
    ),
  do_block: ($) => seq("do", field("body", $.statement_block)),

  enum_declaration: ($) =>
    seq(
      optional("const"),
      "enum",
      field("name", $.identifier),
      field("type_parameters", optional($.type_parameters)),
      field("body", $.enum_body),
    ),
  enum_body: ($) => seq("{", list(choice(field("name", $._property_name), $.enum_assignment, $.enum_variant)), "}"),
  enum_variant: ($) => seq(field("name", $._property_name), field("payload", choice($.enum_payload, $.object_type))),
  enum_payload: ($) => seq("(", list($._tuple_type_member), ")"),

  import_statement: ($, previous) =>
    choice(
      previous,
      seq(
        "import",
        "case",
        optional("type"),
        $.import_clause,
        $._from_clause,
        optional($.import_attribute),
        $._semicolon,
      ),
    ),

  array_comprehension: ($) => seq("[", $._comprehension, "]"),
  generator_comprehension: ($) => seq("(", $._comprehension, ")"),
  _comprehension: ($) => seq($.for_clause, repeat(choice($.for_clause, $.if_clause)), field("value", $.expression)),
  for_clause: ($) =>
    seq(
      "for",
      optional("await"),
      "(",
      choice(
        seq(
          field("kind", choice("const", "let", "var")),
          field("left", choice($.identifier, $._destructuring_pattern)),
        ),
        seq($._case_binding, $._test),
      ),
      "of",
      field("right", $._expressions),
      ")",
    ),
  if_clause: ($) => seq("if", field("condition", $.parenthesized_expression)),

  // `using` is also a name, which TSX's rule for `using file = open()` would not allow before an operator.
  assignment_expression: ($) =>
    prec.right(
      "assign",
      seq(
        choice(
          field("left", choice($.parenthesized_expression, $._lhs_expression)),
          seq("using", field("left", $.identifier)),
        ),
        "=",
        field("right", $.expression),
      ),
    ),
  _reserved_identifier: (_, previous) => choice(previous, "using"),
  using_expression: ($) => seq(field("body", $.parenthesized_expression), "using", field("table", $._name)),
};
