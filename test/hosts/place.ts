import { createHash } from "node:crypto";
import { realpathSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ROOT } from "../docs/pages.ts";

const checkout = createHash("sha256").update(ROOT).digest("hex").slice(0, 8);

/** Outside the checkout, whose packages would hide one that the archive fails to ask for. It is kept between runs. */
export const HOSTS = join(realpathSync(tmpdir()), `tsx-case-hosts-${checkout}`);
