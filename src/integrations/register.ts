/** The entry for `node --import tsx-case/register`. */
import { registerLoader } from "./loader-start.ts";

registerLoader();
