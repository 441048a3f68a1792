#!/usr/bin/env node
import "./older-nodes.js";
import { main } from "../dist/cli.js";

await main(process.argv.slice(2));
