import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { chromium } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { installedExample } from "../bundlers/project.ts";
import { run, runCli, start } from "../support/cli.ts";

const VITE = "node_modules/vite/bin/vite.js";
const OFFLINE = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];

function findChromium() {
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) =>
    ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)),
  );
  const found = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!found) throw new Error("Install Chromium, or set CHROMIUM to its path.");
  return found;
}

async function open(folder, command) {
  const server = start(folder, VITE, [command, "--host", "127.0.0.1", "--port", "0"]);
  let url;
  while (!url) url = /http:\S+/.exec(stripVTControlCharacters(await server.nextLine()))?.[0];

  const browser = await chromium.launch({ executablePath: findChromium(), args: OFFLINE });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error));
  await page.goto(url);
  return { page, errors, textOf: (selector) => expect.poll(() => page.textContent(selector)) };
}

test("in the dev server it renders, a click reaches a capture, and edits keep the state", async () => {
  const folder = installedExample("vite-react");
  const { page, errors, textOf } = await open(folder, "dev");
  await textOf("li:last-child").toBe("Crumpet is sold out");
  await page.click("text=Add Tea");
  await page.click("text=Add Scone");
  await textOf("output").toBe("Basket: 2 items, €6.25");

  const edit = (file, from, to) => folder.write({ [file]: folder.read(file).replace(from, to) });
  edit("src/Shop.tsx-case", "Corner shop", "Village shop");
  await textOf("h1").toBe("Village shop");
  await textOf("output").toBe("Basket: 2 items, €6.25");

  edit("src/basket.tsx-case", "} items,", "} things,");
  await textOf("output").toBe("Basket: 2 things, €6.25");
  expect(errors).toEqual([]);

  edit("src/Shop.tsx-case", "SoldOut(name):", "SoldOut(name, name):");
  await textOf("vite-error-overlay .file").toMatch(/src\/Shop\.tsx-case:19:30/);
  edit("src/Shop.tsx-case", "SoldOut(name, name):", "SoldOut(name):");
  await expect.poll(() => page.locator("vite-error-overlay").count()).toBe(0);
  await page.click("text=Empty");
  await textOf("output").toBe("Basket: nothing yet");
});

test("it type-checks, and its production build runs", async () => {
  const folder = installedExample("vite-react");
  expect(await runCli(folder, ["check", "src"])).toMatchObject({ status: 0 });
  expect(await run(folder, process.execPath, [VITE, "build"])).toMatchObject({ status: 0 });
  const { page, errors, textOf } = await open(folder, "preview");
  await page.click("text=Add Scone");
  await textOf("output").toBe("Basket: 1 item, €2.75");
  expect(errors).toEqual([]);
});
