/** React Fast Refresh. The plugins that provide it go by a file's extension, so they are shown ours as `.tsx`. */
import type { Environment, Plugin } from "vite";
import { pathOf, queryOf } from "./ids.ts";
import { COMPILED_ID } from "./vite-requests.ts";

export function hasFastRefresh({ config }: Environment): boolean {
  const { jsx } = config.oxc || {};
  return config.consumer === "client" && !config.isBundled && typeof jsx === "object" && Boolean(jsx.refresh);
}

export function refreshPlugins(): Plugin[] {
  return [
    passAsTsx("tsx-case:register-components", "vite:oxc"),
    passAsTsx("tsx-case:accept-updates", "builtin:vite-react-refresh-wrapper"),
  ];
}

function passAsTsx(name: string, receiver: string): Plugin {
  return {
    name,
    apply: "serve",
    transform: {
      filter: { id: COMPILED_ID },
      async handler(code, id, options) {
        if (!hasFastRefresh(this.environment)) return undefined;
        const hook = this.environment.plugins.find((plugin) => plugin.name === receiver)?.transform;
        const handler = typeof hook === "object" ? hook.handler : hook;
        const shown = `${pathOf(id)}.tsx`;
        const result = await handler?.call(this, code, shown + queryOf(id), options);
        if (typeof result !== "object" || typeof result?.code !== "string") return result;
        // The module is made to import itself, by the name that was shown.
        return { ...result, code: result.code.replaceAll(shown, () => pathOf(id)) };
      },
    },
  };
}
