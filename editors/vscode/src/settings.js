const vscode = require("vscode");

/** The sections that hold the user's settings for TypeScript. */
exports.SECTIONS = ["js/ts", "typescript", "editor"];

/** The part of a section's value that the user has set. */
function chosen(section, value) {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  const isSet = ([key]) => {
    const { globalValue, workspaceValue } = vscode.workspace.getConfiguration().inspect(`${section}.${key}`) ?? {};
    return (globalValue ?? workspaceValue) !== undefined;
  };
  const entries = Object.entries(value).filter(isSet);
  return Object.fromEntries(entries.map(([key, inner]) => [key, chosen(`${section}.${key}`, inner)]));
}

/** A `js/ts` setting overrides its older `typescript` twin. As in VS Code, a mere default must not. */
exports.settingsMiddleware = {
  async configuration(params, token, next) {
    const values = await next(params, token);
    return values.map((value, index) => (params.items[index].section === "js/ts" ? chosen("js/ts", value) : value));
  },
};
