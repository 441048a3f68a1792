/** Items with commas between them, and perhaps one after. */
exports.list = (item) => optional(seq(item, repeat(seq(",", item)), optional(",")));
