/** The editors' colours, which follow the system's light or dark setting. */
import { editor } from "./monaco.ts";

type Style = [token: string, scopes: RegExp, light: string, dark: string];

/** The first that fits a scope wins. Monaco knows strings and comments by these names. */
const STYLES: Style[] = [
  ["comment", /^comment/, "5c6b5a", "8fa58b"],
  ["string", /^string/, "a31515", "e0a187"],
  ["constant", /^constant|^variable\.other\.enummember/, "08734a", "b5cea8"],
  ["control", /^keyword\.control|^variable\.language\.wildcard/, "9a1fb8", "d99bd4"],
  ["operator", /^keyword\.operator(?!\.(?:expression|new))|^storage\.type\.function\.arrow/, "1d2129", "d4d4d4"],
  ["keyword", /^keyword|^storage|^variable\.language|^punctuation\.definition\.template/, "1447d1", "6cb0ee"],
  ["type", /^entity\.name\.(?:type|tag)|^support\.(?:type|class)/, "17708a", "4ec9b0"],
  ["function", /^entity\.name\.function|^support\.function/, "795e26", "dcdcaa"],
  ["capture", /^variable\.other\.constant\.capture/, "b04a00", "ffb866"],
  ["plain", /^variable|^meta\.(?:template\.expression|embedded)/, "1d2129", "d4d4d4"],
];

/** Monaco takes one name for a token: that of the innermost scope with a style. */
export function tokenOf(scopes: readonly string[]): string {
  for (const scope of scopes.toReversed()) {
    const style = STYLES.find(([, pattern]) => pattern.test(scope));
    if (style) return style[0];
  }
  return "plain";
}

export function followColourScheme(): void {
  const define = (name: string, base: editor.BuiltinTheme, colour: 2 | 3): void => {
    const rules = STYLES.map((style) => ({ token: style[0], foreground: style[colour] }));
    editor.defineTheme(name, { base, inherit: true, rules, colors: {} });
  };
  define("light", "vs", 2);
  define("dark", "vs-dark", 3);
  const query = matchMedia("(prefers-color-scheme: dark)");
  const apply = (): void => editor.setTheme(query.matches ? "dark" : "light");
  query.addEventListener("change", apply);
  apply();
}
