/** On a file system that ignores letter case, a path still leads to its file after a rename that changed only that. */
import { readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { ifPresent, lstatIfPresent } from "./files.ts";

export function differsOnlyInCase(a: string, b: string): boolean {
  return a !== b && a.toLowerCase() === b.toLowerCase();
}

/** Whether the path's last name leads somewhere in another case too. It spares other systems the listing of a folder. */
export function answersToOtherCase(path: string): boolean {
  const name = basename(path);
  const other = name === name.toLowerCase() ? name.toUpperCase() : name.toLowerCase();
  return other !== name && lstatIfPresent(join(dirname(path), other)) !== undefined;
}

/** Whether one of the path's names below `top` is now spelled in another case. */
export function isRespelled(path: string, top: string): boolean {
  const [folder, name] = [dirname(path), basename(path)];
  if (path.length <= top.length || folder === path) return false;
  const names = (answersToOtherCase(path) && ifPresent(folder, () => readdirSync(folder))) || [];
  return (!names.includes(name) && names.some((each) => differsOnlyInCase(each, name))) || isRespelled(folder, top);
}
