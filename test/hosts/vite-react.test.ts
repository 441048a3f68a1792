import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { run, start } from "../support/cli.ts";
import { openPage } from "./browser.ts";
import { hostExample, installed } from "./project.ts";

const VITE = installed("vite/bin/vite.js");
const CLI = installed("tsx-case/bin/tsx-case.js");

const open = (folder, command) => openPage(start(folder, VITE, [command, "--host", "127.0.0.1", "--port", "0"]));

test("in the dev server it renders, a click reaches a capture, and edits keep the state", async () => {
  const folder = hostExample("vite-react");
  const { page, errors, textOf } = await open(folder, "dev");
  await textOf("li:last-child").toBe("Crumpet is sold out");
  await page.click("text=Add Tea");
  await page.click("text=Add Scone");
  await textOf("output").toBe("Basket: 2 items, €6.25");

  const edit = async (file, from, to) => {
    // Vite's watcher drops a save that comes within 50 ms of the file's last one, whatever the plugins.
    await setTimeout(250);
    folder.save({ [file]: folder.read(file).replace(from, to) });
  };
  await edit("src/Shop.tsx-case", "Corner shop", "Village shop");
  await textOf("h1").toBe("Village shop");
  await textOf("output").toBe("Basket: 2 items, €6.25");

  await edit("src/basket.tsx-case", "} items,", "} things,");
  await textOf("output").toBe("Basket: 2 things, €6.25");
  expect(errors).toEqual([]);

  await edit("src/Shop.tsx-case", "SoldOut(name):", "SoldOut(name, name):");
  await textOf("vite-error-overlay .file").toMatch(/src\/Shop\.tsx-case:23:16/);
  await edit("src/Shop.tsx-case", "SoldOut(name, name):", "SoldOut(name):");
  await expect.poll(() => page.locator("vite-error-overlay").count()).toBe(0);
  await page.click("text=Empty");
  await textOf("output").toBe("Basket: nothing yet");
});

test("it type-checks, and its production build runs", async () => {
  const folder = hostExample("vite-react");
  expect(await run(folder, process.execPath, [CLI, "check", "src"])).toMatchObject({ status: 0 });
  expect(await run(folder, process.execPath, [VITE, "build"])).toMatchObject({ status: 0 });
  const { page, errors, textOf } = await open(folder, "preview");
  await page.click("text=Add Scone");
  await textOf("output").toBe("Basket: 1 item, €2.75");
  expect(errors).toEqual([]);
});
