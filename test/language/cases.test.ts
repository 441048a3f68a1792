import { readdirSync } from "node:fs";
import { describeCases } from "../support/cases.ts";

const folder = new URL("cases/", import.meta.url);
describeCases(readdirSync(folder).map((name) => new URL(name, folder)));
