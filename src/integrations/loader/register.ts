/** The entry for `node --import tsx-case/register`. */
import "../../project/older-nodes.ts";
import { registerLoader } from "./start.ts";

registerLoader();
