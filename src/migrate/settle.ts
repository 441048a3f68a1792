/** Decides how each candidate is written: the first way that compiles and brings no new type error, or not at all. */
import type { ParseCache } from "../check/checker.ts";
import { wordingOf } from "../check/findings.ts";
import { type Compilation, compileFile } from "../compile.ts";
import { withoutByteOrderMark } from "../diagnostics/lines.ts";
import { Origins } from "../emit/output/origins.ts";
import { OptionsFinder } from "../project/options.ts";
import { packagedHelpers } from "../project/packaged-helpers.ts";
import { displayPath } from "../project/paths.ts";
import type { Candidate, Draft, SourceFile } from "./file.ts";
import { type TypeFault, typeFaults } from "./type-check.ts";

interface Trial extends Draft {
  compilation: Compilation;
}

interface NewFault {
  path: string;
  key: string;
  reason: string;
  /** Undefined if the error lies outside what was rewritten. */
  candidate: Candidate | undefined;
}

export function settle(files: readonly SourceFile[]): void {
  const cache: ParseCache = new Map();
  answerQuestions(files, cache);
  const judge = new Judge(files, cache);
  for (;;) {
    const faults = judge.newFaults(new Set());
    const [first] = faults;
    if (first === undefined) return;
    const blamed = new Map(
      faults.toReversed().flatMap(({ candidate, reason }) => (candidate ? [[candidate, reason] as const] : [])),
    );
    if (blamed.size === 0) blamed.set(judge.causeOf(first), first.reason);
    for (const [candidate, reason] of blamed) candidate.file.reject(candidate, reason);
  }
}

function answerQuestions(files: readonly SourceFile[], cache: ParseCache): void {
  for (const file of files) file.gatherQuestions();
  const asking = files.filter(({ questions }) => !questions.isEmpty);
  const texts = new Map(asking.map(({ path, text, questions }) => [path, withoutByteOrderMark(questions.putIn(text))]));
  const faults = texts.size > 0 ? typeFaults(texts, cache) : [];
  for (const { path, questions } of files) {
    const own = faults.filter((fault) => fault.path === path);
    questions.readAnswers(
      own.map(({ pos, end, text }) => ({ at: texts.get(path)?.slice(pos, end) ?? "", message: text })),
    );
  }
}

class Judge {
  readonly #files: readonly SourceFile[];
  readonly #options = new OptionsFinder();
  readonly #cache: ParseCache;
  #before: TypeFault[] | undefined;

  constructor(files: readonly SourceFile[], cache: ParseCache) {
    this.#cache = cache;
    this.#files = files;
  }

  newFaults(without: ReadonlySet<Candidate>): NewFault[] {
    const trials = new Map<string, Trial>();
    for (const file of this.#files) {
      const trial = this.#compiling(file, without);
      if (trial) trials.set(file.path, trial);
    }
    if (trials.size === 0) return [];
    const faults = typeFaults(this.#texts(trials), this.#cache);
    if (faults.length === 0) return [];
    this.#before ??= typeFaults(this.#texts(new Map()), this.#cache);
    const known = this.#before.map(keyOf);
    const described = faults.map((fault) => describe(fault, trials.get(fault.path)));
    // Of several errors that read alike, the old ones are likelier to be those outside the candidates.
    described.sort((a, b) => Number(a.candidate !== undefined) - Number(b.candidate !== undefined));
    return described.filter(({ key }) => !known.includes(key) || !known.splice(known.indexOf(key), 1));
  }

  /** Finds by halving the candidate whose new type breaks code elsewhere. */
  causeOf({ key, path }: NewFault): Candidate {
    const candidates = this.#files.flatMap((file) => file.candidates).filter(({ reason }) => reason === undefined);
    const persists = (without: readonly Candidate[]): boolean =>
      this.newFaults(new Set(without)).some((fault) => fault.key === key);
    const near = candidates.filter(({ file }) => file.path === path);
    const suspects = near.length > 0 && (near.length === candidates.length || !persists(near)) ? near : candidates;
    let [low, high] = [0, suspects.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (persists(suspects.slice(middle + 1))) high = middle;
      else low = middle + 1;
    }
    return suspects[low] as Candidate;
  }

  #texts(trials: ReadonlyMap<string, Trial>): Map<string, string> {
    const textOf = ({ path, text }: SourceFile): string =>
      trials.get(path)?.compilation.code ?? this.#compile(path, text).code;
    return new Map(this.#files.map((file) => [file.path, textOf(file)]));
  }

  #compile(path: string, text: string): Compilation {
    return compileFile(withoutByteOrderMark(text), {
      ...this.#options.forSource(path),
      filename: path,
      importExtension: "js",
      helpersFrom: packagedHelpers(),
    });
  }

  /** Gives up candidates until the compiler has no error to report. */
  #compiling(file: SourceFile, without: ReadonlySet<Candidate>): Trial | undefined {
    for (;;) {
      const draft = file.draft(without);
      if (draft.spans.size === 0) return undefined;
      const compilation = this.#compile(file.path, draft.text);
      const error = compilation.diagnostics.find(({ severity }) => severity === "error");
      if (error === undefined) return { ...draft, compilation };
      const candidates = [...draft.spans.keys()];
      const failsAlone = (candidate: Candidate): boolean => {
        const { text } = file.draft(new Set(candidates.filter((other) => other !== candidate)));
        return this.#compile(file.path, text).diagnostics.some(({ severity }) => severity === "error");
      };
      const candidate = candidateAt(draft, error.start) ?? candidates.find(failsAlone) ?? (candidates[0] as Candidate);
      file.reject(candidate, `it would not compile: ${error.message}`);
    }
  }
}

function keyOf({ path, code, text }: TypeFault): string {
  // The members of a union are listed in the order in which tsc met them.
  return `${path} ${code} ${text.split(/\W+/).sort().join(" ")}`;
}

function describe(fault: TypeFault, trial: Trial | undefined): NewFault {
  const { path, pos, end, text } = fault;
  const origin = trial && new Origins(trial.compilation.stretches).of({ start: pos, end });
  const candidate = trial && origin && candidateAt(trial, origin.start);
  const { message } = wordingOf(text, { path, text: trial?.text ?? "" }, origin?.isGenerated ?? false);
  const place = candidate || path === "" ? "" : ` in ${displayPath(path)}`;
  return { path, candidate, key: keyOf(fault), reason: `it would bring a type error${place}: ${message}` };
}

/** The innermost. `offset` does not count a byte-order mark. */
function candidateAt({ text, spans }: Draft, offset: number): Candidate | undefined {
  const at = offset + text.length - withoutByteOrderMark(text).length;
  const around = [...spans].filter(([, { start, end }]) => start <= at && at < end);
  return around.sort(([, a], [, b]) => b.start - a.start || a.end - b.end)[0]?.[0];
}
