import { readEvent } from "./events.js";
import { Order } from "./model.js";
import { advance, describe } from "./order.js";

const webhooks = [
  '{ "type": "placed", "items": [{ "sku": "tea", "cents": 1250 }, { "sku": "pot", "cents": 3000 }] }',
  '{ "type": "paid", "cents": "2000" }',
  '{ "type": "paid", "cents": 2000 }',
  "<html>502 Bad Gateway</html>",
  '{ "type": "paid", "cents": 2250 }',
  '{ "type": "shipped", "label": "POST-40417" }',
  '{ "type": "cancelled" }',
];

let order = Order.Empty;
for (const body of webhooks) {
  const event = readEvent(body);
  const outcome = event.kind === "Ok" ? advance(order, event.value) : event;
  if (outcome.kind === "Ok") {
    order = outcome.value;
    console.log(`order: ${describe(order)}`);
  } else console.log(`  refused: ${outcome.value}`);
}
