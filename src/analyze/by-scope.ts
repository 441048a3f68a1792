/** What a file declares in its many scopes under each name, indexed so that a use never looks at the other scopes. */
import { append, remember } from "../collections.ts";
import type { Scope } from "./scopes.ts";

export class ByScope<Item> {
  readonly #all = new Map<string, Item[]>();
  readonly #own = new Map<string, Map<Scope, Item[]>>();
  readonly #visible = new Map<readonly Item[], readonly Item[]>();

  add(name: string, scope: Scope, item: Item): void {
    append(this.#all, name, item);
    append(
      remember(this.#own, name, () => new Map()),
      scope,
      item,
    );
  }

  has(name: string): boolean {
    return this.#all.has(name);
  }

  items(): Item[] {
    return [...this.#all.values()].flat();
  }

  anywhere(name: string): readonly Item[] {
    return this.#all.get(name) ?? NONE;
  }

  /** Those of the nearest scope that has any. */
  nearest(name: string, from: Scope): readonly Item[] {
    const scope = this.#declaring(name, from);
    return (scope && this.#own.get(name)?.get(scope)) ?? NONE;
  }

  /** Those of every scope round `from`, outermost first. The same items always come in the same list. */
  visible(name: string, from: Scope | null): readonly Item[] {
    const scope = this.#declaring(name, from);
    if (scope === null) return NONE;
    const own = this.nearest(name, scope);
    return remember(this.#visible, own, () => [...this.visible(name, scope.parent), ...own]);
  }

  #declaring(name: string, from: Scope | null): Scope | null {
    const scopes = this.#own.get(name);
    let scope = scopes ? from : null;
    while (scope !== null && !scopes?.has(scope)) scope = scope.parent;
    return scope;
  }
}

const NONE: readonly never[] = [];
