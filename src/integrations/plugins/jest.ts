/** `tsx-case/jest` */
import type { PackageOptions } from "../../project/options.ts";
import type { Transformer } from "../jest/host.ts";
import { createTransformer } from "../jest/transformer.ts";

const factory: { createTransformer(options?: PackageOptions): Transformer } = { createTransformer };

export default factory;
