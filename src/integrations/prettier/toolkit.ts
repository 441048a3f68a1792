/** The browser's entry point has these as Node's does, but its declarations leave them out. */
import type * as prettier from "prettier";
import * as standalone from "prettier/standalone";

export const { doc, util } = standalone as unknown as typeof prettier;
