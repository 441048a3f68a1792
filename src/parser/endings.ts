import type { Statement } from "./tree.ts";

/** The statement that each way through `statement` ends with. An `if` without `else`, or an empty block, is its own. */
export function endingsOf(statement: Statement): Statement[] {
  const endOf = (list: readonly Statement[], owner: Statement): Statement[] => {
    const last = list.findLast((each) => !isSemicolon(each));
    return last === undefined ? [owner] : endingsOf(last);
  };
  if (statement.kind === "Block") return endOf(statement.body, statement);
  if (statement.kind === "Match") return statement.arms.flatMap(({ body }) => endOf(body, statement));
  if (statement.kind !== "If" || statement.otherwise === null) return [statement];
  return [...statement.branches.map(({ body }) => body), statement.otherwise].flatMap(endingsOf);
}

function isSemicolon({ kind, start, end }: Statement): boolean {
  return kind === "OtherStatement" && end - start === 1;
}
