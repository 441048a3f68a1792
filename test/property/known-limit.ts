/** The limit that docs/limits.md states: after `!p` has failed the value has the type of `p`, on which a test may be impossible. */
export function isRuledOutByType(source, { line, message }) {
  const before = source.split("\n").slice(0, line).join("\n");
  return /^TS(2339|2358|2367|2551|2700|7053):/.test(message) && /case .*!/.test(before);
}
