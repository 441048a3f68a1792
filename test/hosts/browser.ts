import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { chromium } from "playwright-core";
import { expect, onTestFinished } from "vitest";
import type { Running } from "../support/cli.ts";

export const OFFLINE = [
  "--disable-gpu",
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
];

export function findChromium() {
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) =>
    ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)),
  );
  const found = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!found) throw new Error("Install Chromium, or set CHROMIUM to its path.");
  return found;
}

/** Opens the first address that a server prints. */
export async function openPage(server: Running) {
  let url;
  while (!url) url = /http:\S+/.exec(stripVTControlCharacters(await server.nextLine()))?.[0];

  const browser = await chromium.launch({ executablePath: findChromium(), args: OFFLINE });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  // Only to catch a hang.
  page.setDefaultTimeout(120_000);
  const errors = [];
  page.on("pageerror", (error) => errors.push(error));
  await page.goto(url);
  return { page, errors, textOf: (selector) => expect.poll(() => page.textContent(selector)) };
}
