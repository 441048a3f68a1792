/** The worker in which a program runs. */
import { captureConsole, show } from "./console.ts";
import { MOST_CHARACTERS, MOST_LINES, type Report } from "./report.ts";
import { trackTimers } from "./timers.ts";

const AsyncFunction = (async () => {}).constructor as FunctionConstructor;

function load(specifier: string): object {
  const jsx = (type: unknown, props: unknown): object => ({ type, props });
  if (specifier === "react/jsx-runtime") return { jsx, jsxs: jsx, Fragment: "Fragment" };
  throw new Error(`Cannot import "${specifier}": the playground has only this file. Paste in what you need.`);
}

async function run({ data: script, ports: [port] }: MessageEvent<string>): Promise<void> {
  const report = (message: Report): void => port?.postMessage(message);
  let lines = 0;
  const print = (kind: "log" | "error", text: string): void => {
    // One past each limit, so that the page sees it passed.
    if (lines++ <= MOST_LINES) report({ kind, text: text.slice(0, MOST_CHARACTERS + 1) });
  };
  const fail = (error: unknown): void => {
    print("error", `Uncaught ${show(error)}`);
    report({ kind: "failed" });
  };
  addEventListener("error", (event) => {
    event.preventDefault();
    fail(event.error);
  });
  addEventListener("unhandledrejection", (event) => {
    event.preventDefault();
    fail(event.reason);
  });
  captureConsole(print);
  const idle = trackTimers();

  report({ kind: "started" });
  try {
    await new AsyncFunction("exports", "require", script)({}, load);
    await idle();
    report({ kind: "finished" });
  } catch (error) {
    fail(error);
  }
}

addEventListener("message", run, { once: true });
