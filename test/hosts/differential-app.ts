/** An app that leans on its host for aliases, platform extensions, JSX and decorators. */
export const APP = {
  "tsconfig.json": JSON.stringify({
    compilerOptions: {
      target: "es2022",
      module: "esnext",
      moduleResolution: "bundler",
      moduleSuffixes: [".web", ""],
      paths: { "@/*": ["./src/*"] },
      jsx: "react",
      jsxFactory: "h",
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
      useDefineForClassFields: false,
      isolatedModules: true,
      types: [],
      skipLibCheck: true,
    },
    include: ["src"],
  }),
  "src/main.tsx": `import { h } from "@/lib/h";
import { env } from "./env";
import { Badge } from "./parts";
import { seen, Service } from "./service";
import { theme } from "./theme";
export const result = { env, theme, seen, fields: Object.keys(new Service()), view: <Badge text={env} /> };
console.log(JSON.stringify(result));
`,
  "src/jsx.d.ts": "declare namespace JSX { interface IntrinsicElements { b: object } }\n",
  "src/env.ts": 'export const env: string = "plain";\n',
  "src/env.web.ts": 'export const env: string = "web";\n',
  "src/theme.tsx": 'export const theme: string = "plain";\n',
  "src/theme.web.tsx": 'export const theme: string = "web";\n',
  "src/lib/h.ts": `export const h = (tag: any, props: any, ...children: unknown[]): unknown =>
  typeof tag === "function" ? tag(props) : [tag, ...children];
`,
  "src/parts/index.tsx": `import { h } from "@/lib/h";
export const Badge = ({ text }: { text: string }) => <b>{text}</b>;
`,
  "src/service.ts": `export const seen: string[] = [];
(<any>Reflect).metadata = (key: string, value: any) => () => {
  if (key === "design:paramtypes") seen.push(value.map((type: any) => type.name).join());
};
const mark = (_: object, key: string, ..._rest: unknown[]) => void seen.push(key);
export class Service {
  unset?: number;
  @mark greet(_name: string, _when: Date) {}
}
`,
};

/** Gives the chosen files our extension. */
export function renamed(isChosen: (name: string) => boolean): Record<string, string> {
  return Object.fromEntries(
    Object.entries(APP).map(([name, text]) => [
      isChosen(name) ? name.replace(/(?<!\.d)\.tsx?$/, ".tsx-case") : name,
      text,
    ]),
  );
}
