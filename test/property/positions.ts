/**
 * Places for an expression or for statements. In each, `@` runs once, and its value comes out as the whole's.
 * Their variables take names from the pool: `inside` is out of the reach of `@`, so it may be any; `own` and `p` must be
 * one that `@` does not read; `same` hides one that it may read, with the same value.
 */
import { POOL } from "./scope.ts";

/** `@` is an assignment expression, and so is the whole. */
const EXPRESSIONS = [
  "(@)",
  "[@][0]",
  "[...[@]][0]",
  "({ k: @ }).k",
  "({ ...{ k: @ } }).k",
  "({ [keep(@) && 'k']: kept() }).k",
  "({ get k() { return @; } }).k",
  "({ k(p = @) { return p; } }).k()",
  "(0, @)",
  "(kept.spare = @)",
  "(kept.never ??= undefined, undefined ?? (@))",
  "true ? @ : 0",
  "false ? 0 : @",
  "true && (@)",
  "false || (@)",
  "identity(@)",
  "identity?.(@)",
  "identity<unknown>(@)",
  "new Held(@).value",
  "(@) as unknown",
  "(@)!",
  "((_strings: unknown, part: unknown) => part)`a${@}b`",
  "(`${keep(@)}`, kept())",
  "(<a b={@} />).props.b",
  "(<a>{@}</a>).children[0]",
  "(<a {...{ b: @ }} />).props.b",
  "(() => { enum Own { A = +keep(@) } return kept(); })()",
  "(() => @)()",
  "((p = @) => p)()",
  "(({ p = @ }) => p)({})",
  "(([p = @]) => p)([])",
  "(function* () { yield @; })().next().value",
  "new (class { f = @; })().f",
  "new (class { #f = @\n g = this.#f })().g",
  "new (class { accessor f = @; })().f",
  "new (class { constructor(public f = @) {} })().f",
  "(class { static f = @; }).f",
  "(class extends (keep(@), Object) {}, kept())",
  "(class { [keep(@) && 'k']() {} }, kept())",
  "(class { @@(keep(@) && (() => {})) m() {} }, kept())",
  "[@] case [inside] ? inside : 0",
  "(0 case 0 if keep(@)) && kept()",
  "(0 case keep(_ ? 0 : @) => true) && kept()",
  "(true case === keep(@)) && kept()",
  "({ true: 1 } case { [keep(@)]: 1 }) && kept()",
  "[0] case (keep(_ ? 0 : @) => true)[] && kept()",
  "([0].some(case 0 if keep(@)), kept())",
  "match (@) { case inside: inside }",
  "match ([0, @]) { case [1, _]: 1; case [_, inside]: inside }",
  "match (0) { case 1: 1; default: @ }",
  "match (0) { case 0 if keep(@): kept() }",
  "match (0) { case 1: 1; default: do { 0; (@) } }",
  "match ([same]) { case [same]: do { const own = @; own } }",
  "[for (const own of [0]) (@)][0]",
  "[for (const case [inside] of [[@]]) inside][0]",
  "[...(for (const case [same] of [[same]]) if (keep(@)) kept())][0]",
  "((same) => @)(same)",
  "[same] case [same] ? @ : 0",
  "({ same }) case { same } && (@)",
  "match ([0, same]) { case [1, _]: 1; case [_, same]: @ }",
  "([[same]].some(case [same] if keep(@)), kept())",
];

/** `@` is an assignment expression, and the whole is statements that return. */
const STATEMENTS = [
  "return @;",
  "const own = @; return own;",
  "const before = 0, own = @\nreturn before || own",
  "/** A comment. */ const own = @\nreturn own",
  "let own; own = @\n;[0].length; return own;",
  "const { own = @ } = {}; return own;",
  "try { throw @; } catch (own) { if (own instanceof Error) throw own; return own; }",
  "try { throw {}; } catch ({ own = @ }) { return own; }",
  "if (keep(@)) return kept();",
  "if (false) {} else if (keep(@)) return kept();",
  "if (true) keep(@); else {} return kept();",
  "if (false) {} else return @",
  "while (keep(@)) return kept();",
  "do {} while (!keep(@))\nreturn kept();",
  "do keep(@); while (false); return kept();",
  "for (let own = @; ; ) return own;",
  "for (; keep(@); ) return kept();",
  "for (let round = 0; round < 1; round++, keep(@)); return kept();",
  "for (const own of [@]) return own;",
  "for (const own in { k: keep(@) }) return kept();",
  "outer: for (const own of [@]) { for (;;) { keep(own); continue outer; } } return kept();",
  "switch (keep(@)) { default: return kept(); }",
  "switch (true) { case false: case keep(@): return kept(); }",
  "switch (0) { case 1: keep(1 case inside if inside); case 0: return @; }",
  "const case [inside] = [@]; return inside;",
  "const case own = 0 if keep(@); return own || kept();",
  "const case 1 = 0 as number else return @;",
  "for (const case [inside] of [[@]]) return inside;",
  "for (const case 0 if keep(@) of [0]) return kept();",
  "match (0) { case 0: keep(@); } return kept();",
  "const own = match (same) { case same: do { return @; } }; return own;",
  "let own; own = match (0) { case 1: 1; default: do { (@) } }; return own;",
  "match (same) { case same: return @; }",
  "if ([same] case [same]) return @;",
  "{ const case { same } = { same }; return @; }",
  "for (const case [same] of [[same]]) return @;",
  "try { throw [same]; } catch ([same]) { return @; }",
];

/** `@` is statements that return, and the whole is an expression. */
const BODIES = [
  "(() => { @ })()",
  "(function () { try { @ } finally {} })()",
  "({ m() { { @ } } }).m()",
  "(() => { match (0) { case 1: return 1; default: @ } })()",
  "(() => { for (const case 0 of [1, 0]) { @ } })()",
  "(() => { switch (0) { default: @ } })()",
];

/** `@` is an expression that may `await`, in an async function. */
const SUSPENDING = ["await (@)", "[await 0, @][1]", "[@, await 0][0]"];

const fill = (template, inner) => template.replace(/@@|@/g, (mark) => (mark === "@" ? inner : "@"));

/** Statements, for an async function, that return the expression's value from under up to four random layers. */
export function inRandomPosition({ pick, oneIn, below }, expression, scope) {
  const [bound, free] = [true, false].map((isBound) => POOL.filter((name) => name in scope === isBound));
  const choose = (templates) => {
    const own = free.length > 0 ? pick(free) : "own";
    const names = { inside: pick(POOL), own, p: own, same: bound.length > 0 ? pick(bound) : "first" };
    return pick(templates).replace(/\b(?:inside|own|p|same)\b/g, (word) => names[word]);
  };
  let text = expression;
  for (let layers = below(4); layers > 0; layers--) {
    text = oneIn(3) ? fill(choose(BODIES), fill(choose(STATEMENTS), text)) : fill(choose(EXPRESSIONS), text);
  }
  return fill(choose(STATEMENTS), oneIn(4) ? fill(pick(SUSPENDING), text) : text);
}

/** What the positions use. */
export function scaffolding() {
  let last;
  class Held {
    constructor(value) {
      this.value = value;
    }
  }
  return {
    keep(value) {
      last = value;
      return true;
    },
    kept: () => last,
    identity: (value) => value,
    Held,
    React: { createElement: (_tag, props, ...children) => ({ props, children }) },
  };
}
