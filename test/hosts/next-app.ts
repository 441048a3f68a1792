import { expect, vi } from "vitest";
import { documented } from "../docs/pages.ts";
import { run, start } from "../support/cli.ts";
import { openPage } from "./browser.ts";
import { hostProject, installed } from "./project.ts";

vi.stubEnv("NEXT_TELEMETRY_DISABLED", "1");
// Vitest sets it to "test".
vi.stubEnv("NODE_ENV", undefined);

export const NEXT = installed("next/dist/bin/next");
export const SECRET = "only-the-server-knows";

const APP = {
  "src/app/layout.tsx-case": `import type { ReactNode } from "react";
import Provider from "@/word";
import "./all.css";
export const metadata = { title: "Shop" };
export default function Layout({ children }: { children: ReactNode }) {
  return <html lang="en"><body><Provider word="Order">{children}</Provider></body></html>;
}`,
  // Both a server and a client component import it, and must get the same module.
  "src/word.tsx-case": `"use client";
import { createContext, type ReactNode } from "react";
export const Word = createContext("none");
export default (props: { word: string; children: ReactNode }) => <Word value={props.word}>{props.children}</Word>;`,
  "src/app/all.css": "h1 { color: rgb(1, 2, 3) }",
  "src/app/page.tsx-case": `import { existsSync } from "node:fs";
import { Frame } from "./frame";
export default async function Page() {
  async function shout() { "use server"; console.log("${SECRET}"); }
  return <main><h1>{match (existsSync(".")) { case true: "Server"; case false: "Lost"; }}</h1><Frame /><form action={shout} /></main>;
}`,
  "src/app/frame.tsx": `import { Counter } from "@/counter";
export const Frame = () => <Counter start={1} />;`,
  "src/counter.tsx-case": `"use client";
import { use, useEffect, useState } from "react";
import { Word } from "./word";
import case type { Reply } from "./reply";
import { order } from "./actions";
import tip, { order as other } from "./app/(more)/actions";
import { text } from "./text";

export function Counter({ start }: { start: number }) {
  const [count, setCount] = useState(start);
  const [reply, setReply] = useState<Reply>({ state: "Idle" });
  useEffect(() => document.body.setAttribute("data-hydrated", ""), []);
  return <>
    <button id="more" onClick={() => setCount(count + 1)}>Count {text(count)}</button>
    <button id="order" onClick={async () => setReply(await order((await other(count)) + (await tip())))}>{use(Word)}</button>
    <output>{match (reply) { case Idle: "idle"; case Sent(total): \`sent \${total}\`; }}</output>
  </>;
}`,
  "src/reply.ts": 'export type Reply = { state: "Idle" } | { state: "Sent"; total: number };',
  "src/text.tsx-case": `// A cast, which TSX forbids, in a file that holds "</".
export const text = (value: unknown) => String(<number>value);`,
  "src/actions.tsx-case": `"use server";
import type { Reply } from "./reply";
export async function order(count: unknown): Promise<Reply> {
  console.log("${SECRET}");
  return count case 2 ? { state: "Sent", total: <number>count * 10 } : { state: "Idle" };
}`,
  "src/app/(more)/actions.tsx-case": `/** Its export has the same name. */
'use server';
export const order = async (count: number) => count - 1;
export default async function tip() { return 1; }`,
  "src/app/api/route.tsx-case": `export const dynamic = "force-dynamic";
export const GET = (request: Request) =>
  new Response(match (new URL(request.url).search) { case "": "bare"; case _: "asked"; });`,
};

export function nextApp(files = {}) {
  const configs = ["next.config.js", "package.json", "tsconfig.json"].map((name) => documented(name, "docs/next.md"));
  return hostProject(Object.assign({}, APP, ...configs, files));
}

export async function serve(folder, ...args) {
  const server = start(folder, NEXT, [...args, "--hostname", "127.0.0.1", "--port", "0"]);
  let url;
  while (!url) url = /http:\/\/127[\d.:]+/.exec(await server.nextLine())?.[0];
  // The dev server may compile for longer than the browser waits.
  await (await fetch(url)).text();
  const opened = await openPage({ ...server, nextLine: async () => url });
  await opened.page.waitForSelector("[data-hydrated]");
  return opened;
}

export async function clickThrough({ page, errors, textOf }) {
  await textOf("h1").toBe("Server");
  await expect.poll(() => page.title()).toBe("Shop");
  expect(await page.locator("h1").evaluate((h1) => getComputedStyle(h1).color)).toBe("rgb(1, 2, 3)");
  await page.click("#more");
  await textOf("#more").toBe("Count 2");
  await textOf("#order").toBe("Order");
  await page.click("#order");
  await textOf("output").toBe("sent 20");
  expect(await page.evaluate(async () => (await fetch("/api?a")).text())).toBe("asked");
  expect(errors).toEqual([]);
}

/** Runs the documented script. */
export function build(folder, flag) {
  const env = { PATH: `${installed(".bin")}:${process.env.PATH}` };
  return run(folder, "npm", ["run", "build", "--", flag], { env });
}

export async function buildAndClickThrough(flag, files = {}) {
  const folder = nextApp(files);
  const { status, stdout, stderr } = await build(folder, flag);
  expect(status, stdout + stderr).toBe(0);
  const holding = (part, text) => folder.list(part).filter((file) => folder.read(`${part}/${file}`).includes(text));
  expect(holding(".next/static", "sent ")).not.toEqual([]);
  expect(holding(".next/static", SECRET)).toEqual([]);
  expect(holding(".next/server", SECRET)).not.toEqual([]);
  const opened = await serve(folder, "start");
  await clickThrough(opened);
  return opened;
}
