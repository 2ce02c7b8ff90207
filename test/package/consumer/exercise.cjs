const assert = require("node:assert/strict");
const { createReadStream, readFileSync } = require("node:fs");
const { text } = require("node:stream/consumers");

/** The same trials for the entries, however they were loaded. */
module.exports = async function exercise({ xsdfa, core, fsm, inspect }) {
  const schema = xsdfa.loadSchema("order.xsd");
  assert.deepEqual(schema.validate(readFileSync("order.xml")).errors, []);
  assert.equal((await schema.validateStream(createReadStream("order-invalid.xml"))).valid, false);
  const passed = await text(createReadStream("order.xml").pipe(xsdfa.createValidationStream(schema)));
  assert.equal(passed, readFileSync("order.xml", "utf8"));
  assert.throws(() => core.compileSchema("<order/>"), xsdfa.SchemaError);
  assert.equal(core.loadSchema, undefined);
  assert.ok(Object.keys(fsm).length > 0);
  assert.ok(Object.keys(inspect).length > 0);
  assert.equal(require("xsdfa/xsdfa.config.schema.json").type, "object");
};
