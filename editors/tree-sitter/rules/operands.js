// The expressions that stand bare in a pattern. TSX's own rule would run on over `|`, `&`, `as`, `=` and `=>`.

const BINARY = [["<<", ">>", ">>>"], ["+", "-"], ["*", "/", "%"], ["**"]];
const UNARY = BINARY.length + 1;
const POSTFIX = UNARY + 1;

module.exports = {
  _shift: ($) =>
    choice($._chain, alias($._shift_unary, $.unary_expression), alias($._shift_binary, $.binary_expression)),
  _shift_unary: ($) =>
    prec(
      UNARY,
      seq(field("operator", choice("!", "~", "-", "+", "typeof", "void", "await")), field("argument", $._shift)),
    ),
  _shift_binary: ($) =>
    choice(
      ...BINARY.map((operators, level) =>
        (operators.includes("**") ? prec.right : prec.left)(
          level + 1,
          seq(
            field("left", $._shift),
            field("operator", operators.length > 1 ? choice(...operators) : operators[0]),
            field("right", $._shift),
          ),
        ),
      ),
    ),

  _chain: ($) =>
    choice(
      $.identifier,
      $.this,
      $.super,
      $.number,
      $.string,
      $.template_string,
      $.regex,
      $.true,
      $.false,
      $.null,
      $.undefined,
      $.array,
      $.object,
      $.meta_property,
      $.parenthesized_expression,
      alias($._chain_new, $.new_expression),
      alias($._chain_member, $.member_expression),
      alias($._chain_subscript, $.subscript_expression),
      alias($._chain_call, $.call_expression),
      alias($._chain_non_null, $.non_null_expression),
    ),
  _chain_new: ($) => seq("new", field("constructor", $._name)),
  _chain_member: ($) =>
    prec(
      POSTFIX,
      seq(
        field("object", $._chain),
        choice(".", field("optional_chain", $.optional_chain)),
        field("property", choice(alias($.identifier, $.property_identifier), $.private_property_identifier)),
      ),
    ),
  _chain_subscript: ($) =>
    prec(POSTFIX, seq(field("object", $._chain), optional($.optional_chain), "[", field("index", $._expressions), "]")),
  _chain_call: ($) =>
    prec(
      POSTFIX,
      seq(
        field("function", $._chain),
        optional($.optional_chain),
        field("type_arguments", optional($.type_arguments)),
        field("arguments", choice($.arguments, $.template_string)),
      ),
    ),
  _chain_non_null: ($) => prec(POSTFIX, seq($._chain, "!")),
};
