import type { WebpackPluginInstance } from "webpack";
import type { PackageOptions } from "../../project/options.ts";
import { WebpackLikePlugin } from "../webpack/plugin.ts";

export default function tsxCase(options?: PackageOptions): WebpackPluginInstance {
  return new WebpackLikePlugin(options);
}
