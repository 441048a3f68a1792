import { type Item, OrderEvent, Result } from "./model.js";

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null;
const isItem = (item: unknown): item is Item =>
  isObject(item) && typeof item.sku === "string" && typeof item.cents === "number";

export function readEvent(body: string): Result<OrderEvent, string> {
  const parsed = parseJson(body);
  if (parsed.kind !== "Ok") return Result.Err("not JSON");
  const json = parsed.value;
  if (!isObject(json) || typeof json.type !== "string") return Result.Err("no event type");

  const { type, items, cents, label } = json;
  if (type === "placed" && Array.isArray(items) && items.length > 0 && items.every(isItem)) {
    return Result.Ok(OrderEvent.Placed(items));
  }
  if (type === "paid" && typeof cents === "number" && cents > 0) return Result.Ok(OrderEvent.Paid(cents));
  if (type === "shipped" && typeof label === "string") {
    const groups = /^(?<carrier>[A-Z]+)-(?<tracking>\d+)$/.exec(label)?.groups;
    if (groups) return Result.Ok(OrderEvent.Shipped({ carrier: groups.carrier, tracking: groups.tracking }));
  }
  if (type === "cancelled" || type === "expired") return Result.Ok(OrderEvent.Cancelled);
  return Result.Err(`not a valid "${type}" event`);
}

function parseJson(text: string): Result<unknown, SyntaxError> {
  try {
    return Result.Ok(JSON.parse(text));
  } catch (error) {
    if (error instanceof SyntaxError) return Result.Err(error);
    throw error;
  }
}
