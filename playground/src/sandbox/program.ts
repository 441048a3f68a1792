/** The worker in which a program runs. */
import { captureConsole, show } from "./console.ts";
import { JSX_FACTORY, jsx } from "./jsx.ts";
import { MOST_CHARACTERS, MOST_LINES, type Report } from "./report.ts";
import { trackTimers } from "./timers.ts";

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
  Object.assign(globalThis, { [JSX_FACTORY]: jsx });
  const idle = trackTimers();

  report({ kind: "started" });
  try {
    await import(URL.createObjectURL(new Blob([script], { type: "text/javascript" })));
    await idle();
    report({ kind: "finished" });
  } catch (error) {
    fail(error);
  }
}

addEventListener("message", run, { once: true });
