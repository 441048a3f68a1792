// biome-ignore lint/correctness/noUnusedImports: `h` is the JSX factory.
import { type Html, h } from "./html.js";
import type { Entry } from "./model.js";

const dollars = (cents: number) => `$${(cents / 100).toFixed(2)}`;

function row(entry: Entry): Html {
  if (entry.kind === "Voucher")
    return (
      <li>
        <em>{dollars(entry.value)} off</em>
      </li>
    );
  const { name, count, cents } = entry;
  return count === 1 ? (
    <li>
      {name}: {dollars(cents)}
    </li>
  ) : (
    <li>
      {count} of {name}: {dollars(cents)}
    </li>
  );
}

export function receipt(entries: Entry[]): Html {
  return entries.length === 0 ? <p>Nothing bought.</p> : <ul>{entries.map(row)}</ul>;
}
