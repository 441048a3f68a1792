/** `tsx-case/prettier` */
import type { Parser, Plugin, Printer, SupportLanguage, SupportOptions } from "prettier";
import * as estree from "prettier/plugins/estree";

export const languages: SupportLanguage[] = [
  { name: "tsx-case", parsers: ["tsx-case"], extensions: [".tsx-case"], vscodeLanguageIds: ["tsx-case"] },
];

/** `semi` and the rest, which prettier/standalone knows only from a plugin. */
export const options: SupportOptions = (estree as Plugin).options ?? {};

// Prettier calls these when it first meets a source, as it does for its own languages.
const loadParser = async (): Promise<unknown> => (await import("../prettier/parser.ts")).parser;
const loadPrinter = async (): Promise<unknown> => (await import("../prettier/printer.ts")).printer;

export const parsers = { "tsx-case": loadParser as unknown as Parser };
export const printers = { "tsx-case": loadPrinter as unknown as Printer };

const plugin: Plugin = { languages, options, parsers, printers };

export default plugin;
