// const case Pattern = value if guard else statement

import { hasEffects } from "../../analyze/expressions.ts";
import { excerpt } from "../../analyze/file.ts";
import { runsUserCode } from "../../analyze/traits.ts";
import type { CaseDeclaration, Statement } from "../../parser/tree.ts";
import type { Context } from "../context.ts";
import { at, blame, type Code, call, followedBy, moved, quote, upTo } from "../output/code.ts";
import { alwaysHolds, type Step, statements } from "../patterns/steps.ts";
import { Subject } from "../patterns/subject.ts";
import { printBody } from "../statements.ts";
import { declareAfter } from "./documented-declaration.ts";
import { failingStatement, mismatchFunction } from "./failure.ts";
import { boundForm, type Lowered, lowerForm, testOf, wholeCondition } from "./lowered.ts";

export function printDeclaration(context: Context, node: CaseDeclaration): Code {
  const { facts, host } = context;
  const { guard, otherwise } = node;
  const { scope, site } = boundForm(context, node);
  const mayBeDisturbed =
    runsUserCode(testOf(context, node)) || (otherwise === null && guard !== null && hasEffects(guard.condition));
  const subject = new Subject(context, node.subject, scope, node, { mayBeDisturbed, inStatements: true });
  const on = subject.narrowedFor({ start: node.subject.end, end: scope.span.end }, otherwise ?? { start: 0, end: 0 });
  const where = context.locate(node.start);

  const explain = (steps: readonly Step[]): Code =>
    steps.map(({ code, sort, failure }) => {
      if (sort === "effect" || failure === undefined) return [code, "; "];
      const path = `[${failure.path.join(", ")}]`;
      const error = call(
        mismatchFunction(context, site, host),
        subject.whole(),
        quote(where),
        path,
        quote(failure.expected),
      );
      return ["if (!(", code, ")) throw ", error, "; "];
    });
  const lowered = lowerForm(context, node, {
    reach: guard === null ? "block" : "after",
    sources: subject.sources,
    on,
    explain: otherwise === null ? explain : null,
  });
  const fail = (reason: string): Code => {
    const failing = {
      value: subject.whole(),
      message: `${where}: ${reason}`,
      span: node,
      isInPlace: context.isForRunning,
    };
    return [failingStatement(context, failing), " "];
  };

  let tests: Code;
  if (otherwise !== null) {
    const steps = lowered.steps.map((step) => ({ ...step, code: moved(step.code) }));
    tests = withElse(context, { ...lowered, steps }, otherwise, fail);
  } else {
    const reason = guard && `the guard \`${excerpt(facts, guard.condition)}\` failed`;
    const guarded = lowered.guard && reason ? ["if (!(", lowered.guard.code, ")) ", fail(reason)] : "";
    tests = [moved(explain(lowered.steps)), guarded];
  }
  const setUp = followedBy(subject.setUp(), "; ");
  const declared = declareAfter(context, node, [setUp, tests], lowered.declarations);
  const keepsModule = node.exported && scope === facts.root && lowered.declarations.length === 0 ? "export {}; " : "";
  return [declared, keepsModule, upTo(node.end)];
}

function withElse(context: Context, lowered: Lowered, otherwise: Statement, fail: (reason: string) => Code): Code {
  const { source } = context.facts;
  const isTotal = lowered.guard === null && alwaysHolds(lowered.steps);
  const holds = isTotal ? "true as boolean" : wholeCondition(lowered);
  const before = isTotal ? statements(lowered.steps) : "";
  const ending = source[otherwise.end - 1] === ";" || otherwise.kind === "Block" ? " " : "; ";
  const statement = [at(otherwise, printBody(context, otherwise)), ending];
  if (surelyLeaves(otherwise)) return [before, "if (!(", holds, ")) ", statement];
  const failure = fail("the pattern did not match, and the `else` did not leave");
  if (context.isForRunning) return [before, "if (!(", holds, ")) { ", statement, blame(otherwise, failure), "} "];

  // Only tsc knows whether a call returns. If the `else` can end, it reports this flag as unassigned.
  const flag = context.names.unused("$elseMustLeave");
  const enforce = blame(otherwise, [`void ${flag}; `, failure]);
  const opening = `{ let ${flag}: true; if (false as boolean) ${flag} = true; else `;
  return [before, "if (!(", holds, ")) ", opening, statement, enforce, "} "];
}

function surelyLeaves(statement: Statement | undefined): boolean {
  if (statement?.kind === "Block") return surelyLeaves(statement.body.at(-1));
  return statement !== undefined && ["Return", "Throw", "Break", "Continue"].includes(statement.kind);
}
