import type { RspackPluginInstance } from "@rspack/core";
import type { PackageOptions } from "../../project/options.ts";
import { WebpackLikePlugin } from "../webpack/plugin.ts";

export default function tsxCase(options?: PackageOptions): RspackPluginInstance {
  return new WebpackLikePlugin(options);
}
