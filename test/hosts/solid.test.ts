import { expect, test } from "vitest";
import { documented } from "../docs/pages.ts";
import { run, start } from "../support/cli.ts";
import { openPage } from "./browser.ts";
import { hostProject, installed } from "./project.ts";

const VITE = installed("vite/bin/vite.js");
const CLI = installed("tsx-case/bin/tsx-case.js");
const CONFIG = documented("solid.config.js")["solid.config.js"];

const APP = `import { createSignal } from "solid-js";

enum Count { Some(number), None }
const Label = (props: { text: string }) => <>{props.text}</>;

export function App(props: { fixed?: { n: number } }) {
  const [count, setCount] = createSignal<Count>(Count.None);
  const [other, setOther] = createSignal(0);
  const store = { get count() { return count(); } };
  const next = () => setCount(Count.Some(count() case Some(n) ? n + 1 : 1));
  if (!props.fixed) return null;
  return (
    <main>
      <button id="next" onClick={next}>Next</button>
      <button id="other" onClick={() => setOther(other() + 1)}>Other</button>
      <p>{count() case Some(n) && <b>{n}</b>}</p>
      <p>{count() case Some(n) ? <b>{n.toFixed()}</b> : "none"}</p>
      <p>{other() >= 0 && count() case Some(n) && n > 0 && <Label text={n.toFixed()} />}</p>
      <p>{other() < 0 ? "never" : !(count() case Some(n)) ? "none" : <b>{n}</b>}</p>
      <p>{match (store.count) { case Some(n): <b>{n}</b>; case None: "none"; }}</p>
      <p>{match (count()) { case Some(n) if n > 9: "many"; case Some(n): <b>{n}</b>; case None: "none"; }}</p>
      <p><Label text={count() case Some(n) ? n.toFixed() : "none"} /></p>
      <p>{count() case Some(n) && <b>{[0] case [zero] && <i>{n + zero + props.fixed.n}</i>}</b>}</p>
      <output title={count() case Some(n) ? n.toFixed() : "none"}>
        {count() case Some(n) && <b>{n + other()}</b>}/{Count.Some(50) case Some(n) && <b>{n + other()}</b>}
      </output>
      {count() case Some(n) && n > 0 && <input />}
    </main>
  );
}
`;

const files = (config, entry) => ({
  "vite.config.js": config,
  "index.html": `<body><script type="module" src="${entry}"></script></body>`,
  "tsconfig.json": JSON.stringify({
    compilerOptions: {
      strict: true,
      jsx: "preserve",
      jsxImportSource: "solid-js",
      module: "preserve",
      types: [],
      skipLibCheck: true,
    },
    include: ["src"],
  }),
  "src/App.tsx-case": APP,
  "src/main.tsx-case": `import { render } from "solid-js/web";
import { App } from "./App.js";
render(() => <App fixed={{ n: 0 }} />, document.body);`,
});

async function clickThrough(folder, command) {
  const opened = await openPage(start(folder, VITE, [command, "--host", "127.0.0.1", "--port", "0"]));
  const { page, errors, textOf } = opened;
  const lines = () => expect.poll(() => page.locator("p").allTextContents());
  await lines().toEqual(["", "none", "", "none", "none", "none", "none", ""]);
  await page.click("#next");
  await lines().toEqual(Array(8).fill("1"));
  await page.fill("input", "kept");
  await page.click("#next");
  await lines().toEqual(Array(8).fill("2"));
  expect(await page.getAttribute("output", "title")).toBe("2");
  expect(await page.inputValue("input")).toBe("kept");
  await page.click("#other");
  await textOf("output").toBe("3/51");
  expect(errors).toEqual([]);
  return opened;
}

test("a Solid app is built, and its captures follow the signals", async () => {
  const folder = hostProject(files(CONFIG, "/src/main.tsx-case"));
  expect(await run(folder, process.execPath, [VITE, "build"])).toMatchObject({ status: 0, stderr: "" });
  await clickThrough(folder, "preview");
});

test("it type-checks, and does the same when it is built from the generated folder", { tags: "long" }, async () => {
  const config = 'import solid from "vite-plugin-solid";\nexport default { plugins: [solid()] };';
  const folder = hostProject(files(config, "/gen/main.tsx"));
  expect(await run(folder, process.execPath, [CLI, "check", "src"])).toMatchObject({ status: 0 });
  expect(await run(folder, process.execPath, [CLI, "src", "-o", "gen"])).toMatchObject({ status: 0 });
  expect(await run(folder, process.execPath, [VITE, "build"])).toMatchObject({ status: 0 });
  await clickThrough(folder, "preview");
});

test("it runs in the dev server with the plugins in the other order, and an edit needs no reload", {
  tags: "long",
}, async () => {
  const folder = hostProject(files(CONFIG.replace("solid(), tsxCase()", "tsxCase(), solid()"), "/src/main.tsx-case"));
  const { page, textOf } = await clickThrough(folder, "dev");
  await page.evaluate("window.isSamePage = true");
  folder.save({ "src/App.tsx-case": APP.replace(">Next<", ">More<") });
  await textOf("#next").toBe("More");
  expect(await page.evaluate("window.isSamePage")).toBe(true);
});
