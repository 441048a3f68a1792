// Prints a receipt as HTML. Try the arguments `pot 2xtea off:150`, or `cake` for a stack trace.
import { readEntry } from "./entry.tsx-case";
import { receipt } from "./receipt.tsx-case";

console.log(receipt(process.argv.slice(2).map(readEntry)).text);
