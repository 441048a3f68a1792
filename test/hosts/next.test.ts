import { expect, test } from "vitest";
import withTsxCase from "../../src/integrations/plugins/next.ts";
import { buildAndClickThrough } from "./next-app.ts";

test("Turbopack builds an app that works, and keeps its actions on the server", async () => {
  await buildAndClickThrough("--turbopack");
});

test("a config keeps its own settings, whichever way it is given", async () => {
  const own = {
    basePath: "/shop",
    pageExtensions: ["mdx", "page.tsx"],
    turbopack: { root: "/", rules: { "*.svg": ["svg-loader"] }, resolveExtensions: [".web.ts", ".ts"] },
    webpack: (config, { dev }) => ({ ...config, plugins: [dev] }),
  };
  const configs = [
    withTsxCase(own),
    await withTsxCase(Promise.resolve(own)),
    withTsxCase((basePath) => ({ ...own, basePath }))("/shop"),
    await withTsxCase(async () => own)(),
  ];
  for (const config of configs) {
    expect(config).toMatchObject({
      basePath: "/shop",
      pageExtensions: ["mdx", "page.tsx", "page.tsx-case"],
      turbopack: { ...own.turbopack, resolveExtensions: [".web.ts", ".web.tsx-case", ".ts", ".tsx-case"] },
    });
    expect(config.webpack({}, { dev: true }).plugins).toEqual([true, expect.any(Object)]);
  }
});
