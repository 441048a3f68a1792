import { readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { withoutByteOrderMark } from "../diagnostics/lines.ts";
import { decode } from "./decode.ts";
import { describeCause, fileError, isMissing, ProjectError } from "./errors.ts";
import { displayPath } from "./paths.ts";

/** What `"tsxCase"` in a package.json may hold. */
export interface PackageOptions {
  tag?: string;
  payload?: string;
}

const OPTION_EXAMPLES: Required<PackageOptions> = { tag: "kind", payload: "value" };

/** Finds the options in each source's nearest package.json. It remembers them, so make a new one to see changes. */
export class OptionsFinder {
  readonly #byFolder = new Map<string, PackageOptions>();

  forSource(path: string): PackageOptions {
    return this.#forFolder(dirname(resolve(path)));
  }

  #forFolder(folder: string): PackageOptions {
    let options = this.#byFolder.get(folder);
    if (options === undefined) {
      const parent = dirname(folder);
      options = readOptions(join(folder, "package.json")) ?? (parent === folder ? {} : this.#forFolder(parent));
      this.#byFolder.set(folder, options);
    }
    return options;
  }
}

/** Undefined if there is no such file. */
function readOptions(path: string): PackageOptions | undefined {
  const manifest = readPackageJson(path);
  if (manifest === undefined) return undefined;
  return isRecord(manifest) && "tsxCase" in manifest ? validateOptions(manifest.tsxCase, displayPath(path)) : {};
}

/** Undefined if there is no such file. */
export function readPackageJson(path: string): unknown {
  let text: string;
  try {
    text = decode(readFileSync(path)).text;
  } catch (cause) {
    if (isMissing(cause)) return undefined;
    throw fileError("read", path, cause);
  }
  try {
    return JSON.parse(withoutByteOrderMark(text));
  } catch (cause) {
    throw new ProjectError(`${displayPath(path)} is not valid JSON: ${describeCause(cause)}`);
  }
}

function validateOptions(section: unknown, manifestName: string): PackageOptions {
  if (!isRecord(section)) {
    throw new ProjectError(
      `"tsxCase" in ${manifestName} must be an object, not ${JSON.stringify(section)}.`,
      `Write it like "tsxCase": ${JSON.stringify(OPTION_EXAMPLES)}.`,
    );
  }
  const options: PackageOptions = {};
  for (const [name, value] of Object.entries(section)) {
    if (!isOptionName(name)) {
      const known = Object.keys(OPTION_EXAMPLES).map((option) => `"${option}"`);
      throw new ProjectError(
        `Unknown option ${JSON.stringify(name)} under "tsxCase" in ${manifestName}.`,
        `The options are ${new Intl.ListFormat("en-GB").format(known)}.`,
      );
    }
    if (typeof value !== "string" || value === "") {
      throw new ProjectError(
        `The option "${name}" under "tsxCase" in ${manifestName} must be a property name, not ${JSON.stringify(value)}.`,
        `Write it like "${name}": "${OPTION_EXAMPLES[name]}".`,
      );
    }
    options[name] = value;
  }
  return options;
}

function isOptionName(name: string): name is keyof PackageOptions {
  return Object.hasOwn(OPTION_EXAMPLES, name);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
