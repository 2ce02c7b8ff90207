const assert = require("node:assert/strict");
const { createReadStream, readFileSync } = require("node:fs");
const { text } = require("node:stream/consumers");

/** XPath is a file of its own, loaded on demand. */
const ASSERTING = `<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="a"><complexType>
  <sequence><element name="b" minOccurs="0"/></sequence><assert test="b"/>
</complexType></element></schema>`;

/** The same trials for the entries, however they were loaded. */
module.exports = async function exercise({ xsdfa, core, fsm, inspect }) {
  const schema = xsdfa.loadSchema("order.xsd");
  assert.deepEqual(schema.validate(readFileSync("order.xml")).errors, []);
  assert.equal((await schema.validateStream(createReadStream("order-invalid.xml"))).valid, false);
  const passed = await text(createReadStream("order.xml").pipe(xsdfa.createValidationStream(schema)));
  assert.equal(passed, readFileSync("order.xml", "utf8"));
  assert.throws(() => core.compileSchema("<order/>"), xsdfa.SchemaError);
  const asserting = core.compileSchema(ASSERTING);
  assert.deepEqual([asserting.validate("<a><b/></a>").valid, asserting.validate("<a/>").valid], [true, false]);
  assert.equal(core.loadSchema, undefined);
  assert.ok(Object.keys(fsm).length > 0);
  assert.ok(Object.keys(inspect).length > 0);
  assert.equal(require("xsdfa/xsdfa.config.schema.json").type, "object");
};
