const { list } = require("./list.js");

const PRECEDENCE = { extractor: 1, as: 2, or: 3, and: 4, not: 5, every: 6, variant: 7, dot: 8 };
const TYPE_WORDS = ["string", "number", "boolean", "bigint", "symbol", "function", "object"];

const infix = ($, precedence, operator) =>
  prec.left(precedence, seq(field("left", $._case_pattern), operator, field("right", $._case_pattern)));

// TSX has an `object_pattern`, `array_pattern` and `rest_pattern` for destructuring, so ours have other names.
module.exports = {
  _case_pattern: ($) =>
    choice(
      $.wildcard_pattern,
      $.name_pattern,
      $.literal_pattern,
      $.type_pattern,
      $.variant_pattern,
      $.fields_pattern,
      $.elements_pattern,
      $.regex,
      $.template_pattern,
      $.comparison_pattern,
      $.instanceof_pattern,
      $.predicate_pattern,
      $.parenthesized_pattern,
      $.every_pattern,
      $.not_pattern,
      $.and_pattern,
      $.or_pattern,
      $.as_pattern,
      $.extractor_pattern,
    ),

  wildcard_pattern: () => "_",
  type_pattern: () => choice(...TYPE_WORDS),
  literal_pattern: ($) =>
    choice($.number, seq("-", choice($.number, $.identifier)), $.string, $.true, $.false, $.null, $.undefined),

  // A capture, constant or bare variant. The queries tell them apart by their capitals.
  name_pattern: ($) => $._name,
  _name: ($) => choice($.identifier, $.this, $.dotted_name),
  dotted_name: ($) =>
    prec(
      PRECEDENCE.dot,
      seq(
        field("object", choice($._name, alias(choice(...TYPE_WORDS), $.identifier))),
        ".",
        field("property", choice(alias($.identifier, $.property_identifier), $.private_property_identifier)),
      ),
    ),

  variant_pattern: ($) =>
    prec(
      PRECEDENCE.variant,
      seq(
        optional($._variant_start),
        field("name", $._name),
        field("payload", choice($.arguments_pattern, $.fields_pattern)),
      ),
    ),
  // `Op.add(_, b)` may be either, so the parser tries both.
  _variant_start: ($) => $._call_ahead,
  _predicate_start: ($) => prec.dynamic(1, $._call_ahead),
  predicate_pattern: ($) => prec.right(seq($._predicate_start, $._chain)),
  extractor_pattern: ($) =>
    prec.right(
      PRECEDENCE.extractor,
      seq($._extractor_ahead, field("value", $._shift), "=>", field("pattern", $._case_pattern)),
    ),

  arguments_pattern: ($) => seq("(", list($._element_pattern), ")"),
  elements_pattern: ($) => seq("[", list($._element_pattern), "]"),
  _element_pattern: ($) => choice($._case_pattern, $.optional_pattern, $.remainder_pattern),
  optional_pattern: ($) => seq($._case_pattern, "?"),
  remainder_pattern: ($) => seq("...", optional($._case_pattern)),
  fields_pattern: ($) => seq("{", list(choice($.field_pattern, $.remainder_pattern)), "}"),
  field_pattern: ($) =>
    seq(
      field("key", $._property_name),
      optional("?"),
      optional(seq(":", field("pattern", $._case_pattern))),
      optional(seq("=", field("default", $.expression))),
    ),

  template_pattern: ($) =>
    seq("`", repeat(choice(alias($._template_chars, $.string_fragment), $.escape_sequence, $.template_hole)), "`"),
  template_hole: ($) => seq("${", $._case_pattern, "}"),

  comparison_pattern: ($) =>
    seq(field("operator", choice("===", "!==", "<", "<=", ">", ">=")), field("value", $._shift)),
  instanceof_pattern: ($) => seq("instanceof", field("class", $._chain)),

  parenthesized_pattern: ($) => seq("(", $._case_pattern, ")"),
  // One token, which tells `isCat(_)[]` from an index.
  every_pattern: ($) => prec(PRECEDENCE.every, seq($._case_pattern, alias(token(seq("[", /\s*/, "]")), "[]"))),
  not_pattern: ($) => prec(PRECEDENCE.not, seq("!", $._case_pattern)),
  and_pattern: ($) => infix($, PRECEDENCE.and, "&"),
  or_pattern: ($) => infix($, PRECEDENCE.or, "|"),
  as_pattern: ($) => prec(PRECEDENCE.as, seq(field("pattern", $._case_pattern), "as", field("name", $.identifier))),
};
