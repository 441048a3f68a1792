/** Runs a program in a sandboxed frame, and shows what it prints as text. */
import { MOST_CHARACTERS, MOST_LINES, type Report } from "../sandbox/report.ts";
import { byId, messageOf, textElement } from "./elements.ts";
import { ask } from "./language.ts";

const LIMIT_SECONDS = 5;
const LOADING_SECONDS = 30;

let current = new AbortController();

function setStatus(text: string): void {
  byId("run-status").textContent = text;
}

/** Ends the program, if one is running, and clears its output. */
export function resetOutput(): void {
  current.abort();
  current = new AbortController();
  byId("output").replaceChildren();
  setStatus("Nothing runs until you press Run");
}

export async function run(source: string): Promise<void> {
  resetOutput();
  const mine = current;
  setStatus("Running…");
  byId("output-pane").scrollIntoView({ block: "nearest" });
  try {
    const script = await ask("script", source);
    if (!mine.signal.aborted) execute(script, mine);
  } catch (error) {
    if (mine.signal.aborted) return;
    byId("output").append(textElement("span", "error", messageOf(error)));
    setStatus("Not run");
  }
}

function execute(script: string, controller: AbortController): void {
  const { port1: reports, port2: port } = new MessageChannel();
  const frame = Object.assign(document.createElement("iframe"), { src: "sandbox.html", hidden: true });
  // Without `allow-same-origin`, it has no access to the page or its storage.
  frame.sandbox.add("allow-scripts");
  frame.addEventListener("load", () => frame.contentWindow?.postMessage(script, "*", [port]), { once: true });

  const stop = (status: string): void => {
    setStatus(status);
    controller.abort();
  };
  let timer = window.setTimeout(() => stop("The sandbox did not load. Reload the page."), LOADING_SECONDS * 1000);
  controller.signal.addEventListener("abort", () => {
    clearTimeout(timer);
    reports.onmessage = null;
    reports.close();
    frame.remove();
  });

  let state: "loading" | "running" | "finished" = "loading";
  let [lines, characters] = [0, 0];
  reports.onmessage = ({ data }: MessageEvent<Report>) => {
    if (data.kind === "started" && state === "loading") {
      state = "running";
      clearTimeout(timer);
      const expire = (): void => stop(state === "finished" ? "Finished" : `Stopped after ${LIMIT_SECONDS} seconds`);
      timer = window.setTimeout(expire, LIMIT_SECONDS * 1000);
    } else if (data.kind === "finished") {
      // The frame stays until the limit, since a promise that nothing awaits may still print.
      state = "finished";
      setStatus("Finished");
    } else if (data.kind === "log" || data.kind === "error") {
      const text = String(data.text);
      const shown = `${text.slice(0, MOST_CHARACTERS - characters)}\n`;
      if (++lines <= MOST_LINES) byId("output").append(textElement("span", data.kind, shown));
      characters += text.length;
      if (lines > MOST_LINES || characters > MOST_CHARACTERS) stop("Stopped: too much output");
    } else stop("Failed");
  };
  document.body.append(frame);
}
