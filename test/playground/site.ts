import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { deflateSync, inflateSync } from "node:zlib";
import { chromium } from "playwright-core";
import { expect } from "vitest";
import { findChromium, OFFLINE } from "../hosts/browser.ts";
import { PLAYGROUND } from "./build.ts";

const BASE = "/some/folder/";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

export const linkTo = (source) => `#code=${deflateSync(source).toString("base64url")}`;

/** The built site in Chromium, from a sub-path of a plain file server. */
export async function openSite() {
  /** Page errors, and requests for anything but the site's files. */
  const faults = [];
  const server = createServer(async ({ url }, response) => {
    const name = url.slice(BASE.length) || "index.html";
    const body = url.startsWith(BASE) && (await readFile(join(PLAYGROUND, "dist", name)).catch(() => null));
    if (!body) faults.push(`asked for ${url}`);
    response.writeHead(body ? 200 : 404, { "content-type": TYPES[extname(name)] ?? "application/octet-stream" });
    response.end(body || "");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const origin = `http://127.0.0.1:${server.address().port}`;

  const browser = await chromium.launch({ executablePath: findChromium(), args: OFFLINE });
  const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"] });
  context.on("request", (request) => {
    if (request.url().startsWith("http") && !request.url().startsWith(origin)) faults.push(request.url());
  });
  const page = await context.newPage();
  page.on("pageerror", (error) => faults.push(error.message));
  await page.goto(origin + BASE);

  const text = async (selector) => (await page.locator(selector).allInnerTexts()).join("\n").replaceAll("\u00a0", " ");
  const textOf = (selector) => expect.poll(() => text(selector));
  const checked = () => page.locator("#problems-status", { hasText: /None|found/ }).waitFor();
  await checked();

  return {
    page,
    origin,
    faults,
    text,
    textOf,
    checked,
    async open(fragment) {
      await page.evaluate((hash) => {
        document.getElementById("problems-status").textContent = "";
        if (location.hash === hash) dispatchEvent(new Event("hashchange"));
        else location.hash = hash;
      }, fragment);
      await checked();
    },
    async run() {
      await page.click("#run");
      await textOf("#run-status").not.toBe("Running…");
      return { status: await text("#run-status"), output: (await page.textContent("#output")).trimEnd() };
    },
    sourceInLink() {
      const [, packed] = page.url().split("#code=");
      return packed && inflateSync(Buffer.from(packed, "base64url")).toString();
    },
    /** The middle of the first character of `words` in an editor. */
    async pointAt(editor, words) {
      const find = ([id, wanted]) => {
        for (const line of document.querySelectorAll(`${id} .view-line`)) {
          let offset = line.textContent.replaceAll("\u00a0", " ").indexOf(wanted);
          const walker = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
          for (let node = walker.nextNode(); node && offset >= 0; node = walker.nextNode()) {
            if (offset < node.length) {
              const range = new Range();
              range.setStart(node, offset);
              range.setEnd(node, offset + 1);
              const { x, y, width, height } = range.getBoundingClientRect();
              return [x + width / 2, y + height / 2];
            }
            offset -= node.length;
          }
        }
      };
      return (await page.waitForFunction(find, [editor, words])).jsonValue();
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}
