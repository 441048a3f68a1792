import { spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { installGrammar, setting } from "./support/documented.ts";
import { at, INLAY_HINTS, testEditing } from "./support/editing.ts";
import { program } from "./support/programs.ts";
import { makeHome, writeFiles } from "./support/project.ts";
import { acceptDriver } from "./support/remote.ts";

describe.for(["NEOVIM", "OLD_NEOVIM"])("%s", (variable) => {
  let editor;

  beforeAll(async () => {
    const command = program(variable);
    const { home, project, env } = makeHome();
    installGrammar("neovim-install", env);
    writeFiles(env.XDG_CONFIG_HOME, { "nvim/init.lua": setting("init.lua") });

    const DRIVER_SOCKET = join(home, "driver");
    const connected = acceptDriver(DRIVER_SOCKET);
    const driver = join(import.meta.dirname, "drivers/neovim.lua");
    const neovim = spawn(command, ["--headless", "-n", "-S", driver], {
      cwd: project,
      env: { ...env, DRIVER_SOCKET },
      stdio: ["ignore", "ignore", "inherit"],
    });
    const ended = once(neovim, "exit");
    editor = await connected;
    await editor.goTo(["main.ts", 0, 0]);
    await editor.configure({ typescript: { inlayHints: INLAY_HINTS } });
    return async () => {
      neovim.kill();
      await ended;
      rmSync(home, { recursive: true, maxRetries: 10 });
    };
  });

  // Neovim has had a command for comments only since 0.10.
  testEditing(() => editor, { togglesComments: variable === "NEOVIM" });

  test.for([
    ["m^atch", "keyword"],
    ["C^ircle", "constructor"],
    ["{ ^w", "variable.parameter"],
    ["s^tring as", "type.builtin"],
  ])("%s is highlighted as %s", async ([snippet, capture]) => {
    expect(await editor.highlight(at("area.tsx-case", snippet))).toBe(capture);
  });
});
