/** Connects the editor, the toolbar and the panes. */
import { readAddress, saveInAddress } from "./address.ts";
import { byId, messageOf, notify } from "./elements.ts";
import { EmittedPane } from "./emitted.ts";
import { EXAMPLES, type Example } from "./examples.ts";
import { registerLanguages } from "./highlighting.ts";
import { ask } from "./language.ts";
import { createEditor, editor, languages, rangeOf } from "./monaco.ts";
import { showProblems } from "./problems.ts";
import { resetOutput, run } from "./runner.ts";
import { followColourScheme } from "./theme.ts";
import "./style.css";

const PAUSE_MILLISECONDS = 300;

registerLanguages();
followColourScheme();

const model = editor.createModel("", "tsx-case");
model.updateOptions({ tabSize: 2, indentSize: 2 });
const source = createEditor(byId("source"), { model, ariaLabel: "Source" });
const emitted = new EmittedPane(source);
const picker = byId<HTMLSelectElement>("examples");

/** The last example that was open, from which the tour goes on. */
let place = 0;
let pause: number | undefined;

async function analyse(): Promise<void> {
  const [text, version] = [model.getValue(), model.getVersionId()];
  const isCurrent = (): boolean => model.getVersionId() === version;
  try {
    const output = await ask("emit", text);
    if (!isCurrent()) return;
    emitted.show(output);
    const problems = await ask("check", text);
    if (isCurrent()) showProblems(source, model, problems);
  } catch (error) {
    if (!isCurrent()) return;
    showProblems(source, model, []);
    byId("problems-status").textContent = `Not checked. ${messageOf(error)}`;
  }
}

function showPlace(): void {
  const index = EXAMPLES.findIndex((example) => example.source === model.getValue());
  if (index >= 0) place = index;
  picker.value = EXAMPLES[index]?.name ?? "";
}

async function openAddress(notice = ""): Promise<void> {
  clearTimeout(pause);
  const fragment = location.hash;
  const { source: text, complaint = notice } = await readAddress();
  if (location.hash !== fragment) return;
  resetOutput();
  model.setValue(text);
  model.setEOL(editor.EndOfLineSequence.LF);
  // Opening is not an edit: the address stays as it came.
  clearTimeout(pause);
  source.setScrollTop(0);
  emitted.rewind();
  showProblems(source, model, []);
  byId("problems-status").textContent = "Checking…";
  notify(complaint);
  await analyse();
}

/** As a new entry in the history, so that Back returns to the edited source. */
async function openExample(example: Example | undefined): Promise<void> {
  if (example === undefined) return;
  clearTimeout(pause);
  const isEdited = !EXAMPLES.some((each) => each.source === model.getValue());
  if (await saveInAddress(model.getValue())) {
    history.pushState(null, "", `#example=${example.name}`);
    await openAddress(isEdited ? "The browser's Back button returns to your source." : "");
  } else showPlace();
}

async function format(): Promise<void> {
  const [text, version] = [model.getValue(), model.getVersionId()];
  try {
    const formatted = await ask("format", text);
    if (model.getVersionId() !== version) return;
    if (formatted === text) return notify("Already formatted.");
    const view = source.saveViewState();
    source.pushUndoStop();
    source.executeEdits("format", [{ range: model.getFullModelRange(), text: formatted }]);
    source.pushUndoStop();
    source.restoreViewState(view);
  } catch (error) {
    notify(`Not formatted. ${messageOf(error)}`);
  }
}

async function share(): Promise<void> {
  if (!(await saveInAddress(model.getValue()))) return;
  try {
    await navigator.clipboard.writeText(location.href);
    notify("Link copied. It holds the source.");
  } catch {
    notify("The browser did not allow copying. Copy the link from the address bar.");
  }
}

model.onDidChangeContent(() => {
  notify("");
  showPlace();
  byId("problems-status").textContent = "Checking…";
  clearTimeout(pause);
  pause = window.setTimeout(() => Promise.all([saveInAddress(model.getValue()), analyse()]), PAUSE_MILLISECONDS);
});

languages.registerHoverProvider("tsx-case", {
  async provideHover(_model, position) {
    // The problems pane says when the worker has failed.
    const hover = await ask("hover", model.getValue(), model.getOffsetAt(position)).catch(() => null);
    if (hover === null) return null;
    const contents = [{ value: `~~~~typescript\n${hover.signature}\n~~~~` }, { value: hover.documentation }];
    return { range: rangeOf(model, hover), contents };
  },
});

picker.append(
  Object.assign(new Option("Your source", ""), { disabled: true, hidden: true }),
  ...EXAMPLES.map(({ name, title }, index) => new Option(`${index + 1}. ${title}`, name)),
);
picker.addEventListener("change", () => openExample(EXAMPLES.find(({ name }) => name === picker.value)));
byId("previous").addEventListener("click", () => openExample(EXAMPLES.at(place - 1)));
byId("next").addEventListener("click", () => openExample(EXAMPLES[(place + 1) % EXAMPLES.length]));
byId("run").addEventListener("click", () => run(model.getValue()));
byId("format").addEventListener("click", format);
byId("share").addEventListener("click", share);
addEventListener("hashchange", () => openAddress());
addEventListener(
  "keydown",
  (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) void run(model.getValue());
    else if (event.code === "KeyF" && event.shiftKey && event.altKey) void format();
    else return;
    event.preventDefault();
    event.stopPropagation();
  },
  { capture: true },
);

void openAddress();
