/** The keys under which variants keep their name and payload, and the comment that sets them for one file. */

import { meaning } from "../diagnostics/meaning.ts";
import { type Problem, problem } from "../diagnostics/problem.ts";
import type { Program, Span } from "../parser/tree.ts";
import { commentsBetween } from "../parser/trivia.ts";

export interface VariantKeys {
  tag: string;
  payload: string;
}

export const DEFAULT_KEYS: VariantKeys = { tag: "kind", payload: "value" };

// A setting's `=` tells the comment from prose or a package's name.
const OPTIONS_COMMENT = /^((?:\/\/|\/\*)[\s*/]*@tsx-case\s)([\s\S]*=[\s\S]*?)(?:\*\/)?$/;

export function readKeys(source: string, program: Program, given: VariantKeys, problems: Problem[]): VariantKeys {
  const keys = { ...given };
  let place: Span = { start: 0, end: 0 };
  let gapStart = /^\uFEFF?#!.*/.exec(source)?.[0].length ?? 0;
  const gapEnds = source.includes("@tsx-case") ? program.body : [];

  for (const [index, statement] of gapEnds.entries()) {
    for (const comment of commentsBetween(source, gapStart, statement.start)) {
      const [, opening = "", settings] = OPTIONS_COMMENT.exec(source.slice(comment.start, comment.end)) ?? [];
      if (settings === undefined) continue;
      if (index > 0) {
        problems.push(problem(meaning.lateFileOptions, comment));
        continue;
      }
      place = comment;
      for (const { 0: setting, index: offset } of settings.matchAll(/[^\s*](?:"[^"]*"|'[^']*'|\S)*/g)) {
        const [, key, , value] = /^(tag|payload)=(["']?)(.+?)\2,?$/.exec(setting) ?? [];
        const start = comment.start + opening.length + offset;
        if ((key === "tag" || key === "payload") && value !== undefined) keys[key] = value;
        else problems.push(problem(meaning.unknownFileOption, { start, end: start + setting.length }, setting));
      }
    }
    gapStart = statement.end;
  }
  if (keys.tag === keys.payload) problems.push(problem(meaning.sameKeys, place, keys.tag));
  return keys;
}
