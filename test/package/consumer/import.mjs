import * as xsdfa from "xsdfa";
import * as node from "xsdfa/node";
import * as core from "xsdfa/core";
import * as fsm from "xsdfa/fsm";
import * as inspect from "xsdfa/inspect";
import * as data from "xsdfa/data";
import * as schematron from "xsdfa/schematron";
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import exercise from "./exercise.cjs";

await exercise({ xsdfa, node, core, fsm, inspect, data, schematron });
assert.equal(createRequire(import.meta.url)("xsdfa").SchemaError, xsdfa.SchemaError, "one copy serves both");
