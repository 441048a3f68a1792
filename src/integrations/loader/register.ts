/** The entry for `node --import tsx-case/register`. */
import { registerLoader } from "./start.ts";

registerLoader();
