export interface Item {
  sku: string;
  cents: number;
}

export type Result<T, E> = { kind: "Ok"; value: T } | { kind: "Err"; value: E };
export const Result = {
  Ok: <T>(value: T): Result<T, never> => ({ kind: "Ok", value }),
  Err: <E>(value: E): Result<never, E> => ({ kind: "Err", value }),
};

export type OrderEvent =
  | { kind: "Placed"; value: Item[] }
  | { kind: "Paid"; value: number }
  | { kind: "Shipped"; carrier: string; tracking: string }
  | { kind: "Cancelled" };
export const OrderEvent = {
  Placed: (value: Item[]): OrderEvent => ({ kind: "Placed", value }),
  Paid: (value: number): OrderEvent => ({ kind: "Paid", value }),
  Shipped: (fields: { carrier: string; tracking: string }): OrderEvent => ({ kind: "Shipped", ...fields }),
  Cancelled: { kind: "Cancelled" } as OrderEvent,
};

export type Order =
  | { kind: "Empty" | "Packing" | "Closed" }
  | { kind: "Unpaid"; value: number }
  | { kind: "InTransit"; value: [string, string] };
export const Order = {
  Empty: { kind: "Empty" } as Order,
  Unpaid: (value: number): Order => ({ kind: "Unpaid", value }),
  Packing: { kind: "Packing" } as Order,
  InTransit: (carrier: string, tracking: string): Order => ({ kind: "InTransit", value: [carrier, tracking] }),
  Closed: { kind: "Closed" } as Order,
};
