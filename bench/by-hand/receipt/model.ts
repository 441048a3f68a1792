export type Entry = { kind: "Item"; name: string; count: number; cents: number } | { kind: "Voucher"; value: number };
export const Entry = {
  Item: (fields: { name: string; count: number; cents: number }): Entry => ({ kind: "Item", ...fields }),
  Voucher: (value: number): Entry => ({ kind: "Voucher", value }),
};
