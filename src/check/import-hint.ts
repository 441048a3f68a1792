/** Where tsc finds that a variant was misread, the `import case` line that would have it read rightly. */
import { findImportCase } from "../analyze/imports/suggestions.ts";
import { DEFAULT_KEYS } from "../analyze/keys.ts";
import { remember } from "../collections.ts";
import { unlessFaulty } from "../project/errors.ts";
import { ModuleReader } from "../project/module-reader.ts";
import type { Source } from "../project/read-source.ts";

const hints = new WeakMap<Source, Map<string, string>>();

export function importHint(source: Source, variant: string): string {
  return remember(
    remember(hints, source, () => new Map()),
    variant,
    () => {
      const line = lineFor(source, variant);
      return line === null
        ? "If another file declares its type, import that with `import case`."
        : `Or let the compiler read its declaration: \`${line}\``;
    },
  );
}

function lineFor({ path, text }: Source, variant: string): string | null {
  const { readModule } = new ModuleReader();
  return (
    unlessFaulty(() => findImportCase(text, variant, { filename: path, tag: DEFAULT_KEYS.tag, readModule })) ?? null
  );
}
