import type { RspackPluginInstance } from "@rspack/core";
import { createRspackPlugin } from "unplugin";
import type { PackageOptions } from "../../project/options.ts";
import { webpackLikePlugins } from "../bundler/webpack-like.ts";

const tsxCase: (options?: PackageOptions) => RspackPluginInstance = createRspackPlugin(webpackLikePlugins);

export default tsxCase;
