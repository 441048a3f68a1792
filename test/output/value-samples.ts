/** Samples of `do` arms, comprehensions and `using`, in the shape of `FORMS`. */
export const VALUE_FORMS = {
  "do-arm": `
export const returned = (n: number | null) => match (n) {
  case number: do { const square = n * n; square + 1 }
  case null: 0;
};

export function declared(rows: (string | null)[]) {
  let total = 0;
  for (const row of rows) {
    const size = match (row) {
      case string: do { if (row === "") continue; row.length }
      case null: 0;
    };
    total += match (size) { case > 9: do { break; } default: size; };
  }
  return total;
}

export const inner = async (text: string | null) => [
  match (text) { case string: do { const size = text.length; size } case null: 0; },
  match (text) { case string: do { const size = await text.length; size } case null: 0; },
];`,
  comprehension: `
export const lengths = (rows: (string | null)[][]) => [
  for (const row of rows)
  for (const case string as cell of row)
  if (cell !== "")
  cell.length
];

export const sizes = (words: string[]) => new Map([for (const word of words) [word, word.length]]);

export const ids = (lines: Iterable<string>) => (for (const line of lines) if (line case /^id=(?<id>\\d+)/) id);`,
  using: `
declare const Money: Record<"add" | "mul", (a: bigint, b: bigint) => bigint>;

export const total = (price: bigint, count: bigint, shipping: bigint) => (
  price * count
  + shipping
) using Money;`,
};
