/** Takes a compiled source through the stages that Vite and its plugins have for a `.tsx` file. */
import type { Plugin, ResolvedConfig, Rolldown } from "vite";
import type { CompileResult } from "../../index.ts";
import { chainMaps } from "../../remap/chain.ts";
import { type Lower, withSecondTry } from "./javascript-plugins.ts";
import type { Project } from "./project.ts";
import { lowerStandIn, type Shown, standInFor, transformStandIn } from "./stand-in.ts";
import { COMPILED_ID } from "./vite-requests.ts";

type TransformContext = Rolldown.TransformPluginContext;
type Stage = (context: TransformContext, shown: Shown, passage: Passage) => unknown;

/** How far a source has come. */
interface Passage {
  extension: string;
  hasJsx: boolean;
  isLowered: boolean;
  /** The code that the latest plugin was given. */
  offered?: string;
}

/** These take any module, and need its own id. */
const TAKES_ANY_MODULE =
  /^(tsx-case|vitest|builtin:|native:|vite:(oxc|define|css|asset|worker|wasm|client-inject|forward-console|import-|dynamic-import|build-|resolve|modulepreload))/;

export class Pipeline {
  readonly #project: () => Project;
  readonly #passages = new WeakMap<object, Map<string, Passage>>();

  constructor(project: () => Project) {
    this.#project = project;
  }

  /** Gives the type of module that the source now is. */
  enter(context: TransformContext, id: string, { code, extension }: CompileResult): "ts" | "tsx" {
    const hasJsx = extension === ".tsx";
    // `<T>x` is not TSX.
    const type = hasJsx || !code.includes("<") || parses(context, code, "tsx") ? "tsx" : "ts";
    const passages = this.#passages.get(context.environment) ?? new Map<string, Passage>();
    this.#passages.set(context.environment, passages.set(id, { extension: `.${type}`, hasJsx, isLowered: false }));
    return type;
  }

  /** Adds stages to Vite's list of plugins. They see only sources, and no plugin is changed. */
  join(config: ResolvedConfig, compiler: Plugin): void {
    const plugins = config.plugins as Plugin[];
    // A config that is merged from two may list the plugin twice.
    if (plugins.some(({ name }) => name === "tsx-case:lower")) return;
    const ours = plugins.findIndex(({ name }) => name === compiler.name);
    const joined = plugins.flatMap((plugin, index) => {
      if (plugin.name === compiler.name) return [];
      if (plugin.name === "vite:oxc") return [this.#lowering(plugin, config), plugin];
      if (plugin.name === "vite:define") return [this.#lastResort(config), plugin];
      const mayTransform = plugin.transform ?? plugin.applyToEnvironment;
      if (!mayTransform || TAKES_ANY_MODULE.test(plugin.name)) return [plugin];
      const getsTypeScript = index > ours && (plugin.enforce === "pre" || config.oxc === false);
      return this.#around(getsTypeScript ? withSecondTry(plugin, this.#lowerEarly) : plugin);
    });
    plugins.splice(0, plugins.length, compiler, ...joined);
  }

  readonly #lowerEarly: Lower = (code, id, context) => {
    const extension = this.#passages.get((context as TransformContext).environment)?.get(id)?.extension;
    return extension === undefined ? undefined : lowerStandIn(this.#project(), { code, id, extension });
  };

  /** A plugin that leaves a source alone under its own name is shown the stand-in. */
  #around(plugin: Plugin): Plugin[] {
    const order = typeof plugin.transform === "object" ? plugin.transform.order : undefined;
    const before = this.#stage(`before:${plugin.name}`, order, (_context, { code }, passage) => {
      passage.offered = code;
    });
    const after: Plugin = this.#stage(plugin.name, order, async (context, shown, { offered }) => {
      if (shown.code !== offered) return undefined;
      // `applyToEnvironment` may have dropped the plugin, or put others in its place.
      const { plugins } = context.environment;
      for (const { transform } of plugins.slice(plugins.indexOf(before) + 1, plugins.indexOf(after))) {
        const result = await transformStandIn(transform, context, shown);
        if (result !== undefined && result.code !== shown.code) return result;
      }
      return undefined;
    });
    return [before, plugin, after];
  }

  #lowering(oxc: Plugin, config: ResolvedConfig): Plugin {
    return this.#stage("oxc", undefined, async (context, shown, passage) => {
      const tsconfig = this.#project().tsconfigOf(shown.id);
      const isLeftOut = tsconfig && !config.tsconfig && !tsconfig.includes(standInFor(shown.id, shown.extension));
      // Oxc would ignore a tsconfig that includes only the generated folder.
      const early = isLeftOut ? await lowerStandIn(this.#project(), shown) : undefined;
      const result = await transformStandIn(oxc.transform, context, { ...shown, code: early?.code ?? shown.code });
      const mayKeepJsx = /^(preserve|react-native)$/i.test(tsconfig?.compilerOptions.jsx ?? "") || keepsJsx(config);
      if (result === undefined) return early;
      passage.isLowered = !passage.hasJsx || !mayKeepJsx || parses(context, result.code, "js");
      if (early === undefined || !result.map) return result;
      return { ...result, map: chainMaps([early.map, result.map]) };
    });
  }

  /** For what neither Oxc nor a plugin has made JavaScript of. */
  #lastResort(config: ResolvedConfig): Plugin {
    return this.#stage("lower", undefined, async (_context, shown, { isLowered }) =>
      isLowered
        ? undefined
        : { ...(await lowerStandIn(this.#project(), shown)), moduleType: keepsJsx(config) ? "jsx" : "js" },
    );
  }

  #stage(name: string, order: "pre" | "post" | null | undefined, stage: Stage): Plugin {
    const passages = this.#passages;
    return {
      name: `tsx-case:${name}`,
      transform: {
        order,
        filter: { id: COMPILED_ID },
        async handler(code, id, options) {
          const passage = passages.get(this.environment)?.get(id);
          const result = passage && (await stage(this, { code, id, extension: passage.extension, options }, passage));
          return result as Rolldown.TransformResult;
        },
      },
    };
  }
}

function keepsJsx({ oxc }: ResolvedConfig): boolean {
  return oxc !== false && oxc.jsx === "preserve";
}

function parses(context: TransformContext, code: string, lang: "js" | "tsx"): boolean {
  try {
    context.parse(code, { lang });
    return true;
  } catch {
    return false;
  }
}
