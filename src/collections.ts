export function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list === undefined) lists.set(key, [item]);
  else list.push(item);
}

/** Like `push`, which for a first item would reserve room for seventeen. Use the list that it returns. */
export function withItem<Item>(items: Item[], item: Item): Item[] {
  if (items.length === 0) return [item];
  if (items.length === 1) return [items[0] as Item, item];
  items.push(item);
  return items;
}

/** Setting `length` is slow even where it changes nothing. */
export function truncate(list: unknown[], length: number): void {
  while (list.length > length) list.pop();
}

export function remember<Key, Value>(
  known: { get(key: Key): Value | undefined; set(key: Key, value: Value): void },
  key: Key,
  create: () => Value,
): Value {
  let value = known.get(key);
  if (value === undefined) {
    value = create();
    known.set(key, value);
  }
  return value;
}

/** Where `isPast` turns true in a list that it splits in two, or the list's length. */
export function firstIndex<Item>(items: readonly Item[], isPast: (item: Item) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isPast(items[middle] as Item)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** One item for each key: the last that has it, in the place of the first. */
export function uniqueBy<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[] {
  return [...new Map(items.map((item) => [keyOf(item), item])).values()];
}
