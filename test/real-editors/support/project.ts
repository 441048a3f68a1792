import { chmodSync, cpSync, mkdirSync, mkdtempSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import manifest from "../../../package.json" with { type: "json" };
import { ROOT } from "../../docs/pages.ts";

export const SOURCES = {
  "model.tsx-case": `export enum Shape {
  Circle(radius: number),
  Rect { w: number; h: number },
  Dot,
}

export const unit = Shape.Circle(1);
`,
  "area.tsx-case": `import case { Shape } from "./model.tsx-case";
import { scale } from "./sizes.ts";

export function area(shape: Shape): number {
  return match (shape) {
    case Circle(r): scale(r * r, Math.PI);
    case Rect { w, h } if w > 0: scale(w, h);
    case Rect {}: 0;
    case Dot: 0;
  };
}

export const isRound = (shape: Shape) => shape case Circle(_);

export function nameOf(reply: unknown): string {
  const case { user: { name: string as name } } = reply else return "";
  return name;
}
`,
  "view.tsx-case": `import case { Shape } from "./model.tsx-case";

export const View = ({ shape }: { shape: Shape }) => (
  <div>
    <b>shape</b>
    {match (shape) {
      case Dot: <i>dot</i>;
      default: null;
    }}
  </div>
);
`,
  "sizes.ts": `export const scale = (size: number, factor: number) => size * factor;
export const largestSize = 100;
`,
  "main.ts": `import { area } from "./area.tsx-case";
import { Shape } from "./model.tsx-case";

export const areas = [Shape.Circle(2)].map((shape) => area(shape));
`,
  "index.ts": `export * from "./area.tsx-case";
`,
  "names.ts": `import { nameOf } from "./index.ts";

export const nobody = nameOf(null);
`,
};

const TSCONFIG = {
  compilerOptions: {
    strict: true,
    module: "preserve",
    target: "es2022",
    jsx: "react-jsx",
    noEmit: true,
    allowImportingTsExtensions: true,
    skipLibCheck: true,
  },
};

export function writeFiles(folder, files) {
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), text);
  }
}

/** Copies the built package into a project, with links to the libraries that it and the sources need. */
export function installInto(project) {
  const modules = join(project, "node_modules");
  for (const part of ["package.json", "bin", "dist"]) {
    cpSync(join(ROOT, part), join(modules, "tsx-case", part), { recursive: true });
  }
  for (const folder of [".bin", "@types"]) mkdirSync(join(modules, folder));
  for (const name of [...Object.keys(manifest.dependencies), "prettier", "@types/react"]) {
    symlinkSync(join(ROOT, "node_modules", name), join(modules, name));
  }
  chmodSync(join(modules, "tsx-case/bin/tsx-case.js"), 0o755);
  symlinkSync("../tsx-case/bin/tsx-case.js", join(modules, ".bin/tsx-case"));
}

/** A temporary home for an editor, with a project in it. The caller removes `home`. */
export function makeHome({ installed = true } = {}) {
  const home = realpathSync(mkdtempSync(join(tmpdir(), "tsx-case-")));
  const project = join(home, "shapes");
  writeFiles(project, {
    ...SOURCES,
    "tsconfig.json": JSON.stringify(TSCONFIG),
    "package.json": '{ "type": "module" }',
  });
  if (installed) installInto(project);
  const folders = ["CONFIG", "DATA", "STATE", "CACHE"].map((kind) => [
    `XDG_${kind}_HOME`,
    join(home, kind.toLowerCase()),
  ]);
  return {
    home,
    project,
    env: { ...process.env, HOME: home, npm_config_offline: "true", ...Object.fromEntries(folders) },
  };
}
