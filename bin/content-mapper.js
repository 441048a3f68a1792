#!/usr/bin/env node
import "./older-nodes.js";
import "../dist/content-mapper.js";
