/** The TypeScript file that each source stands for in the host's rules: `a.tsx` or `a.ts` for `a.tsx-case`. */
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { remember } from "../../collections.ts";
import { withoutSourceExtension } from "../../project/paths.ts";
import type { Project } from "../bundler/project.ts";
import { hasLoaders } from "./conditions.ts";
import type { Rules } from "./types.ts";

/** Every element ends in one of these. */
export const MAY_HOLD_JSX = /<\s*\/|\/\s*>/;

/** It remembers what it read, so make a new one for each build. */
export class StandIns {
  readonly #project: Project;
  readonly #rules: Rules;
  readonly #withJsx = new Map<string, boolean>();

  constructor(project: Project, rules: Rules) {
    this.#project = project;
    this.#rules = rules;
  }

  pathOf(source: string): string {
    const stem = withoutSourceExtension(source);
    // The second name shows whether this file is left out on purpose.
    const onlyTsxIsTaken = (): boolean =>
      ![`${stem}.ts`, join(dirname(stem), "_.ts")].some((path) => hasLoaders(this.#rules, path)) &&
      hasLoaders(this.#rules, `${stem}.tsx`);
    return this.holdsJsx(source) || onlyTsxIsTaken() ? `${stem}.tsx` : `${stem}.ts`;
  }

  hasLoaders(source: string): boolean {
    return hasLoaders(this.#rules, this.pathOf(source));
  }

  holdsJsx(source: string): boolean {
    return remember(this.#withJsx, source, () => this.#findJsx(source));
  }

  #findJsx(source: string): boolean {
    let text: string;
    try {
      text = readFileSync(source, "utf8");
    } catch {
      // The host reports it, unless a plugin supplies the text.
      return true;
    }
    return MAY_HOLD_JSX.test(text) && this.#project.toTypeScript(source, text).output?.extension !== ".ts";
  }
}
