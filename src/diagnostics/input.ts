/** Errors in a file as a whole, and limits: numbers 1901 to 1999. Those with no example need too large a one. */
import { define } from "./problem.ts";

const count = (number: number): string => number.toLocaleString("en");

export const input = {
  badEncoding: define({
    number: 1901,
    severity: "error",
    title: "The file is not valid UTF-8, or UTF-16 with a byte-order mark",
    describe: (encoding: string, reason: string) => ({
      message: `This file is not valid ${encoding}: ${reason}.`,
      hint: "Open it in the encoding that it was written in, and save it as UTF-8.",
    }),
  }),
  fileTooLarge: define({
    number: 1902,
    severity: "error",
    title: "The file is over the [size limit](limits.md)",
    describe: (limit: number) => ({
      message: `This file is too large: the limit is ${count(limit)} characters.`,
      hint: "Split it into several files.",
    }),
  }),
  outOfMemory: define({
    number: 1903,
    severity: "error",
    title: "The file needs more [memory](limits.md) than Node has",
    describe: () => ({
      message: "This file is too large for the memory that Node has: from here on it is over the limit.",
      hint: "Split it into several files, or give Node more: NODE_OPTIONS=--max-old-space-size=8192",
    }),
  }),
  matchTooLarge: define({
    number: 1904,
    severity: "error",
    title: "A match is over a [size limit](limits.md)",
    describe: (limit: number, what: string) => ({
      message: `This match is too large: the limit is ${count(limit)} ${what}.`,
      hint: "Split it into several matches, or look the value up in a `Map`.",
    }),
  }),
};
