#!/usr/bin/env node
import "../dist/content-mapper.js";
