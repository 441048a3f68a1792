// What build.js makes of these imports.

declare module "*.css";

declare module "*.tsx-case" {
  const text: string;
  export default text;
}

declare module "*.wasm" {
  const url: string;
  export default url;
}

declare module "virtual:libraries" {
  const textByFileName: Record<string, string>;
  export default textByFileName;
}
