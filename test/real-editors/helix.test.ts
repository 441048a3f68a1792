import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { installGrammar, setting } from "./support/documented.ts";
import { WITHOUT_DOT } from "./support/editing.ts";
import { program } from "./support/programs.ts";
import { makeHome, writeFiles } from "./support/project.ts";

// Colours that can be told apart on the screen.
const THEME = {
  keyword: "#000001",
  constructor: "#000002",
  "variable.parameter": "#000003",
  "type.builtin": "#000004",
};

let tmux;
const screen = (...flags) => expect.poll(() => tmux("capture-pane", "-p", ...flags));

beforeAll(() => {
  const command = program("HELIX");
  const { home, project, env } = makeHome();
  installGrammar("helix-install", env);
  writeFiles(project, { ".helix/languages.toml": setting("languages.toml"), "area.tsx-case": WITHOUT_DOT });
  writeFiles(env.XDG_CONFIG_HOME, {
    "helix/config.toml": 'theme = "test"\n[editor]\ntrue-color = true\nend-of-line-diagnostics = "hint"\n',
    "helix/themes/test.toml": Object.entries({ ...THEME, "ui.selection": "#ffffff" })
      .map(([scope, colour]) => `"${scope}" = "${colour}"\n`)
      .join(""),
  });
  const options = { cwd: project, env: { ...env, NO_COLOR: undefined }, encoding: "utf8" };
  tmux = (...args) => execFileSync("tmux", ["-S", join(home, "tmux"), ...args], options);
  tmux("new-session", "-d", "-x", "160", "-y", "40", command, "area.tsx-case");
  return () => {
    tmux("kill-server");
    rmSync(home, { recursive: true, maxRetries: 10 });
  };
});

test.for([
  ["match", "keyword"],
  ["Circle", "constructor"],
  ["w", "variable.parameter"],
  ["string", "type.builtin"],
])("%s is highlighted as %s", async ([word, scope]) => {
  await screen("-e").toContain(`38;2;0;0;${THEME[scope].at(-1)}m${word}\x1b`);
});

test("a missing arm is shown, and a quick fix adds it", async () => {
  await screen().toMatch(/match \(shape\) \{ +\S.*Dot/);
  tmux("send-keys", "/match", "Enter", "Space", "a");
  await screen().toMatch(/Add.*missing arm/i);
  tmux("send-keys", "Enter");
  await screen().toContain("case Dot:");
  await screen().toMatch(/match \(shape\) \{ *\n/);
});

test("definition leads from a .ts file to a source", async () => {
  tmux("send-keys", ":open main.ts", "Enter", "/Circle", "Enter", "gd");
  await screen().toContain("Circle(radius: number),");
});
