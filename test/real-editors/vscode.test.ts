import { afterEach, beforeAll, describe, expect, test } from "vitest";
import { at, testEditing, WITHOUT_DOT } from "./support/editing.ts";
import { installInto, SOURCES } from "./support/project.ts";
import { startVsCode } from "./support/vscode.ts";

let code;

function open(options) {
  beforeAll(async () => {
    code = await startVsCode(options);
    return code.stop;
  });
  afterEach(async ({ task }) => {
    if (task.result.state === "fail") await code.screenshot(`failed-${task.name.replace(/\W+/g, "-")}`);
  });
}

describe("a trusted project", () => {
  open();

  /** Picks from the list on screen, so that VS Code itself applies the edits. */
  async function complete(place, label) {
    await code.editor.goTo(place);
    await code.editor.command("editor.action.triggerSuggest");
    await code.page.locator(".suggest-widget .monaco-list-row.focused", { hasText: label }).waitFor();
    await code.page.keyboard.press("Enter");
  }

  testEditing(() => new Proxy(code.editor, { get: (editor, name) => (name === "complete" ? complete : editor[name]) }));

  test("F12 and F2 in a .ts file lead to the sources", async () => {
    const { editor, page } = code;
    await editor.goTo(at("main.ts", "Shape.C^ircle"));
    await page.keyboard.press("F2");
    await page.locator(".rename-box input").fill("Disc");
    await page.keyboard.press("Enter");
    await expect.poll(() => editor.text("area.tsx-case")).toBe(SOURCES["area.tsx-case"].replaceAll("Circle", "Disc"));
    await editor.goTo(at("main.ts", "=> a^rea(", await editor.text("main.ts")));
    await page.keyboard.press("F12");
    await expect.poll(() => editor.activeFile()).toBe("area.tsx-case");
  });

  test("no request has failed in front of the user", async () => {
    await code.editor.command("notifications.showList");
    expect(await code.page.locator(".notification-list-item:has(.codicon-error)").allInnerTexts()).toEqual([]);
    await code.editor.command("notifications.hideList");
  });

  test("a missing arm and its fix are on screen", async () => {
    const { editor, page, screenshot } = code;
    await editor.command("workbench.action.files.saveAll");
    await editor.command("workbench.action.closeAllEditors");
    await editor.command("workbench.action.closeSidebar");
    await editor.goTo(["model.tsx-case", 0, 0]);
    await editor.setText("area.tsx-case", WITHOUT_DOT);
    await editor.goTo(at("area.tsx-case", "m^atch"));
    await page.locator(".squiggly-error").waitFor();
    await editor.command("editor.action.showHover");
    await page.locator(".monaco-hover", { hasText: "Dot" }).waitFor();
    await screenshot("hover", { x: 48, y: 35, width: 720, height: 385 });
    await page.keyboard.press("Escape");
    await editor.command("workbench.actions.view.problems");
    await editor.goTo(at("area.tsx-case", "m^atch"));
    await editor.command("editor.action.quickFix");
    await page.locator(".action-widget", { hasText: /missing arm/i }).waitFor();
    await screenshot("quick-fix");
    await page.keyboard.press("Escape");
  });
});

describe("an untrusted project without tsx-case", () => {
  open({ installed: false, trusted: false });

  test("nothing starts until it is trusted, and then the message says what to install", async () => {
    const { page, project, screenshot } = code;
    await code.editor.setText("area.tsx-case", WITHOUT_DOT);
    await code.editor.goTo(at("area.tsx-case", "m^atch"));
    await code.editor.command("tsx-case.restartServer");
    await page.locator(".notification-toast", { hasText: "Trust this workspace" }).waitFor();
    const missing = page.locator(".notification-toast", { hasText: "npm install -D tsx-case" });
    expect(await missing.count()).toBe(0);

    await code.editor.command("workbench.trust.manage");
    await page
      .locator(".workspace-trust-editor .monaco-button", { hasText: /^Trust/ })
      .first()
      .click();
    await page.getByText("You trust this folder").waitFor();
    // Escape could dismiss the message instead.
    await page.getByRole("button", { name: /^Close Modal Editor/ }).click();
    await missing.waitFor();
    await screenshot("not-installed");

    installInto(project);
    await missing.getByRole("button", { name: "Try again" }).click();
    await page.locator(".squiggly-error").waitFor();
  });
});
