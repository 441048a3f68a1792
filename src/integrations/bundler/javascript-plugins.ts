/** A plugin that is listed after ours may read only JavaScript. That shows when it fails to parse TypeScript. */
import { chainMaps } from "../../remap/chain.ts";
import { SOURCE_ID, TYPESCRIPT_ID } from "./ids.ts";
import type { Handler, Hook, Transformed } from "./stand-in.ts";

/** Gives nothing for a module that is not ours to lower. */
export type Lower = (code: string, id: string, context: unknown) => Promise<Transformed> | undefined;

const PARSE_ERROR = /syntax|pars(?:e|ing)|expected/i;

/** The same plugin, which is given JavaScript after such a failure. A proxy, since plugins change their own hooks. */
export function withSecondTry<Plugin extends object>(plugin: Plugin, lower: Lower): Plugin {
  return new Proxy(Object.isFrozen(plugin) ? { ...plugin } : plugin, {
    get(target, key) {
      const value = Reflect.get(target, key);
      if (key !== "transform" || !value) return value;
      const hook = value as Hook;
      return typeof hook === "function" ? retrying(hook, lower) : { ...hook, handler: retrying(hook.handler, lower) };
    },
  });
}

function retrying(handler: Handler, lower: Lower): Handler {
  async function tryTwice(this: unknown, code: string, id: string, options?: object): Promise<unknown> {
    try {
      return await handler.call(this, code, id, options);
    } catch (error) {
      const { name, code: kind, message } = Object(error);
      if (!PARSE_ERROR.test(`${name} ${kind} ${message}`)) throw error;
      const fail = (): never => {
        throw error;
      };
      const lowered = (await lower(code, id, this)?.catch(fail)) ?? fail();
      const result = await (async () => handler.call(this, lowered.code, id, options))().catch(fail);
      return following(lowered, result as Transformed | string | null | undefined);
    }
  }
  return function (this: unknown, code, id, options) {
    return (SOURCE_ID.test(id) || TYPESCRIPT_ID.test(id) ? tryTwice : handler).call(this, code, id, options);
  };
}

function following(lowered: Transformed, result: Transformed | string | null | undefined): Transformed {
  const later = typeof result === "string" ? { code: result } : result;
  if (later?.code == null) return { ...later, ...lowered };
  // A null map says that nothing moved.
  return { ...later, map: later.map ? chainMaps([lowered.map, later.map]) : lowered.map };
}
