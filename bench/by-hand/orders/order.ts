import { Order, type OrderEvent, Result } from "./model.js";

export function advance(order: Order, event: OrderEvent): Result<Order, string> {
  if (order.kind === "Empty" && event.kind === "Placed") {
    return Result.Ok(Order.Unpaid(event.value.reduce((sum, item) => sum + item.cents, 0)));
  }
  if (order.kind === "Unpaid" && event.kind === "Paid") {
    return Result.Ok(event.value < order.value ? Order.Unpaid(order.value - event.value) : Order.Packing);
  }
  if (order.kind === "Packing" && event.kind === "Shipped") {
    return Result.Ok(Order.InTransit(event.carrier, event.tracking));
  }
  if ((order.kind === "Unpaid" || order.kind === "Packing") && event.kind === "Cancelled")
    return Result.Ok(Order.Closed);
  return Result.Err(`${event.kind} is not allowed while ${order.kind}`);
}

export function describe(order: Order): string {
  switch (order.kind) {
    case "Empty":
      return "empty";
    case "Unpaid":
      return `$${(order.value / 100).toFixed(2)} to pay`;
    case "Packing":
      return "being packed";
    case "InTransit":
      return `with ${order.value[0]}, number ${order.value[1]}`;
    case "Closed":
      return "closed";
  }
}
