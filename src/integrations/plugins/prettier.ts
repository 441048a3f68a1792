/** `tsx-case/prettier` */
import type { Parser, Plugin, Printer, SupportLanguage } from "prettier";

export const languages: SupportLanguage[] = [
  { name: "tsx-case", parsers: ["tsx-case"], extensions: [".tsx-case"], vscodeLanguageIds: ["tsx-case"] },
];

// Prettier calls these when it first meets a source, as it does for its own languages, so other files wait for nothing.
const loadParser = async (): Promise<unknown> => (await import("../prettier/parser.ts")).parser;
const loadPrinter = async (): Promise<unknown> => (await import("../prettier/printer.ts")).printer;

export const parsers = { "tsx-case": loadParser as unknown as Parser };
export const printers = { "tsx-case": loadPrinter as unknown as Printer };

const plugin: Plugin = { languages, parsers, printers };

export default plugin;
