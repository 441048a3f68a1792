/** Takes a compiled source through the steps that Rollup's other plugins have for a `.tsx` file. */
import type { InputPluginOption, Plugin, TransformResult } from "rollup";
import type { CompileResult } from "../../index.ts";
import { type Lower, withSecondTry } from "./javascript-plugins.ts";
import { transformStandIn } from "./stand-in.ts";

/** The plugins that compile TypeScript. */
export const COMPILER = /^(typescript|rpt2|esbuild|swc|sucrase|oxc|babel)\b|^unplugin-(swc|oxc)/;
/** These compile only what is on the disk. */
const READS_THE_DISK = /^(typescript|rpt2)/;

/** A `<` where an operand may start, as in `<T>x`, which is not TSX. Rollup has no parser that could say for sure. */
const MAY_BE_CAST =
  /(^|[^\w$\s<]|\b(return|async|await|yield|default|typeof|void|delete|throw|case|else|do|in|of|instanceof|new|extends))[ \t]*<\s*[^\s\d=]/m;

/** How far a source has come. */
export interface Passage {
  extension: string;
  /** The code that the latest plugin was given. */
  offered?: string;
  isCompiled?: boolean;
}

export function passageOf({ code, extension }: CompileResult): Passage {
  return { extension: MAY_BE_CAST.test(code) ? extension : ".tsx" };
}

/** Adds steps that see only sources, and has `lowering` wait for the last compiler. No plugin is changed. */
export async function joined(
  given: InputPluginOption,
  lowering: Plugin,
  passages: ReadonlyMap<string, Passage>,
  lower: Lower,
): Promise<Plugin[]> {
  const plugins = await flattened(given);
  if (plugins.some(({ name }) => name?.startsWith("tsx-case:before:"))) return plugins;
  const isOffered = ({ name, transform }: Plugin): boolean =>
    Boolean(transform) && !name?.startsWith("tsx-case") && !READS_THE_DISK.test(name);
  const last = plugins.findLast((plugin) => plugin === lowering || (isOffered(plugin) && COMPILER.test(plugin.name)));
  // With no compiler, all that comes after ours is given JavaScript anyway.
  const hasCompiler = plugins.some(({ name }) => COMPILER.test(name));
  const stepsOf = (plugin: Plugin, index: number): Plugin[] => {
    if (!isOffered(plugin)) return plugin === lowering ? [] : [plugin];
    return around(hasCompiler && index > plugins.indexOf(lowering) ? withSecondTry(plugin, lower) : plugin, passages);
  };
  return plugins.flatMap((plugin, index) => [...stepsOf(plugin, index), ...(plugin === last ? [lowering] : [])]);
}

/** A plugin that leaves a source alone under its own name is shown the stand-in. */
function around(plugin: Plugin, passages: ReadonlyMap<string, Passage>): Plugin[] {
  const order = typeof plugin.transform === "object" ? plugin.transform.order : undefined;
  const before: Plugin = {
    name: `tsx-case:before:${plugin.name}`,
    transform: {
      order,
      handler(code, id) {
        const passage = passages.get(id);
        if (passage) passage.offered = code;
      },
    },
  };
  const after: Plugin = {
    name: `tsx-case:${plugin.name}`,
    transform: {
      order,
      async handler(code, id) {
        const passage = passages.get(id);
        if (passage?.offered !== code) return null;
        const result = await transformStandIn(plugin.transform, this, { code, id, extension: passage.extension });
        if (result && COMPILER.test(plugin.name)) passage.isCompiled = true;
        return result as TransformResult;
      },
    },
  };
  return [before, plugin, after];
}

async function flattened(option: InputPluginOption): Promise<Plugin[]> {
  const value = await option;
  if (!Array.isArray(value)) return value ? [value] : [];
  return (await Promise.all(value.map(flattened))).flat();
}
