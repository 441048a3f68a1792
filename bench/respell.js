import ts from "typescript-6";

/** Turns each `x === "literal"` into `x case "literal"`, to make real code with real checks. */
export function respell(source, fileName) {
  const operators = [];
  const visit = (node) => {
    const isEquality = ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsEqualsEqualsToken;
    // `case` may not start a line.
    const isOnLine = isEquality && !node.operatorToken.getFullText(file).includes("\n");
    if (isOnLine && ts.isStringLiteral(node.right)) operators.push(node.operatorToken.end);
    ts.forEachChild(node, visit);
  };
  const file = ts.createSourceFile(fileName, source, ts.ScriptTarget.Latest);
  visit(file);
  const text = operators
    .sort((a, b) => b - a)
    .reduce((rest, end) => `${rest.slice(0, end - "===".length)}case${rest.slice(end)}`, source);
  return { text, count: operators.length };
}
