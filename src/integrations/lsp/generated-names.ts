/** Keeps the names that the compiler made up from the user. */
import { remember } from "../../collections.ts";
import type { File } from "./file.ts";
import type { Session } from "./session.ts";

const WORD = /[\p{ID_Continue}$]*\$[\p{ID_Continue}$]*/gu;
const SHARED_TYPE = /import\("[^"]*helpers(?:\.d\.cts|\.cjs)?"[^)]*\)\.\$\./g;
const MARK = / & (?:\{\s*\[key: symbol\]: unknown;\s*\}|\$Payload\w*(?:<(?:"(?:[^"\\]|\\.)*"| \| )+>)?)/g;

const namesByFile = new WeakMap<File, Set<string>>();

function namesIn(file: File): Set<string> {
  return remember(namesByFile, file, () => {
    const own = new Set(file.text.match(WORD));
    return new Set(file.compilation?.code.match(WORD)?.filter((word) => word !== "$" && !own.has(word)));
  });
}

export class GeneratedNames {
  readonly #session: Session;
  readonly #file: File;

  /** As they are seen from `file`. Those of other files reach it in types, and from scripts as globals. */
  constructor(session: Session, file: File) {
    this.#session = session;
    this.#file = file;
  }

  has(name: string): boolean {
    if (!name.includes("$")) return false;
    if (namesIn(this.#file).has(name)) return true;
    if (this.#file.text.includes(name)) return false;
    return [...this.#session.mapper.mapped.values()].some((file) => namesIn(file).has(name));
  }

  /** The capture that a variable such as `size$2` holds. */
  captureIn(name: string): string | undefined {
    const stem = name.slice(0, name.lastIndexOf("$"));
    return this.#file.facts?.variables.get(stem)?.some(({ role }) => role === "capture") ? stem : undefined;
  }

  reword(text: string): string {
    if (!text.includes("$") && !text.includes("[key: symbol]")) return text;
    return text
      .replace(SHARED_TYPE, "")
      .replace(/(?<![\w$])\$\.(?=[A-Z])/g, (namespace) => (this.#file.text.includes(namespace) ? namespace : ""))
      .replace(MARK, "")
      .replace(WORD, (name) => {
        if (!this.has(name)) return name;
        if (!name.startsWith("$")) return name.slice(0, name.lastIndexOf("$"));
        const [, owner] = /^\$(.+)Builders/.exec(name) ?? [];
        if (owner !== undefined) return `typeof ${owner}`;
        return this.captureIn(name) ?? /^\$([A-Z][A-Za-z]*)/.exec(name)?.[1] ?? "value";
      });
  }

  /** The same for each text in an answer that is there to be read. */
  rewordAll<Answer>(answer: Answer): Answer {
    const shown = ["value", "label", "detail", "contents", "documentation", "name", "containerName", "message"];
    const text = JSON.stringify(answer, (key, value) =>
      typeof value === "string" && shown.includes(key) ? this.reword(value) : value,
    );
    return JSON.parse(text);
  }
}
