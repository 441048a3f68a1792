export const PLAIN = "export const answer: number = 42;\n";
export const JSX = "export const view = <p>hello</p>;\n";
export const CHECK = `type Reply = { status: number };
export const isOk = (reply: Reply) => reply case { status: 200 };
`;
/** An error on line 2 that has a fix. */
export const MISTAKE = "declare const value: unknown;\nexport const wrong = !value case 1;\n";
export const SYNTAX_ERROR = "const fine = 1;\nconst broken = ;\n";
export const WARNING = "declare const value: unknown;\nexport const always = value case other;\n";

export const NO_MAPS = ["--source-map", "none"];
export const MANIFEST = ".tsx-case-manifest";

/** `count` sources in `folder`, each with its own content. */
export function manySources(folder: string, count: number, text = CHECK): Record<string, string> {
  return Object.fromEntries(Array.from({ length: count }, (_, n) => [`${folder}/f${n}.tsx-case`, `${text}// ${n}\n`]));
}

const withWatch = (body: string) =>
  `require("node:fs").watch = () => { ${body} }; require("node:module").syncBuiltinESMExports();`;
/** Scripts to preload: a drive that sends no file events, and a system with no watches left. */
export const NO_EVENTS = withWatch(
  'return Object.assign(new (require("node:events"))(), { close() {}, ref() {}, unref() {} });',
);
export const WATCH_LIMIT = withWatch('throw Object.assign(new Error(), { code: "ENOSPC" });');

/** A script to preload, which kills the process just before or after it puts that file in place. */
export const killedAt = (moment: "before" | "after", name: string): string => `
const fs = require("node:fs"), { renameSync } = fs;
fs.renameSync = (from, to) => {
  const isChosen = require("node:path").basename(to) === "${name}";
  if (!isChosen || ${moment === "after"}) renameSync(from, to);
  if (isChosen) process.kill(process.pid, "SIGKILL");
};
require("node:module").syncBuiltinESMExports();`;
