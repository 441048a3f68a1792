import { expect, test } from "vitest";
import { documented } from "../docs/pages.ts";
import { run } from "../support/cli.ts";
import { buildAndClickThrough, clickThrough, NEXT, nextApp, SECRET, serve } from "./next-app.ts";
import { hostProject } from "./project.ts";

const MORE = {
  "src/pages/old.tsx-case": `export const getServerSideProps = async () => ({ props: { n: "${SECRET}".length } });
export default ({ n }: { n: number }) => <h1>{n case 0 ? "empty" : "old"}</h1>;`,
  "src/app/own/page.tsx-case": `"use client";
import { use } from "react";
import { Word } from "@/word";
export default function Page() { return <h1>{use(Word) case "Order" ? "own" : "lost"}</h1>; }`,
  "src/proxy.tsx-case": `export function proxy(request: Request) {
  if (new URL(request.url).pathname case "/taken") return new Response("<h1>taken</h1>", { headers: { "content-type": "text/html" } });
}`,
};

test.for(["--turbopack", "--webpack"])("next build %s serves both routers and a proxy", async (flag) => {
  const { page, textOf } = await buildAndClickThrough(flag, MORE);
  for (const name of ["old", "own", "taken"]) {
    await page.goto(new URL(name, page.url()).href);
    await textOf("h1").toBe(name);
  }
});

test.for(["--turbopack", "--webpack"])("next dev %s keeps state, and follows import case", async (flag) => {
  const folder = nextApp();
  const opened = await serve(folder, "dev", flag);
  const { page, textOf } = opened;
  await clickThrough(opened);
  const edit = (file, from, to) => folder.save({ [file]: folder.read(file).replaceAll(from, to) });
  edit("src/counter.tsx-case", "Count {", "Now {");
  await textOf("#more").toBe("Now 2");

  edit("src/reply.ts", "state:", "phase:");
  await expect.poll(() => page.locator("nextjs-portal").locator("text=no arm matches").count()).toBeGreaterThan(0);
});

test.for(["--turbopack", "--webpack"])("next build %s reports a source's errors, with the fix", async (flag) => {
  const folder = hostProject({
    ...documented("next.config.js"),
    "app/a/route.tsx-case": "export const GET = (value: unknown) => value case [a, a];",
    "app/b/route.tsx-case": "export const maxDuration: number = 5;\nexport const GET = () => new Response();",
  });
  const { status, stdout, stderr } = await run(folder, process.execPath, [NEXT, "build", flag]);
  expect(status).toBe(1);
  expect(stdout + stderr).toContain("app/a/route.tsx-case:1:55");
  expect(stdout + stderr).toContain("fix: declare it in app/b/route.ts,");
});
