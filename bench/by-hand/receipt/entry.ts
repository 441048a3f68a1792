import { Entry } from "./model.js";
import prices from "./prices.json" with { type: "json" };

const PRICES = new Map(Object.entries(prices));

export function readEntry(word: string): Entry {
  const voucher = /^off:(?<cents>\d+)$/.exec(word)?.groups;
  if (voucher) return Entry.Voucher(Number(voucher.cents));
  const several = /^(?<count>\d+)x(?<name>.+)$/.exec(word)?.groups;
  return several ? item(several.name, Number(several.count)) : item(word, 1);
}

function item(name: string, count: number): Entry {
  const each = PRICES.get(name);
  if (each === undefined) throw new Error(`We do not sell ${name}.`);
  return Entry.Item({ name, count, cents: each * count });
}
