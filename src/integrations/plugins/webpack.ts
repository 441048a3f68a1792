import { createWebpackPlugin } from "unplugin";
import type { WebpackPluginInstance } from "webpack";
import type { PackageOptions } from "../../project/options.ts";
import { webpackLikePlugins } from "../bundler/webpack-like.ts";

const tsxCase: (options?: PackageOptions) => WebpackPluginInstance = createWebpackPlugin(webpackLikePlugins);

export default tsxCase;
