const assert = require("node:assert/strict");
const { createReadStream, readFileSync } = require("node:fs");
const { text } = require("node:stream/consumers");

const ASSERTING = `<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="a"><complexType>
  <sequence><element name="b" minOccurs="0"/></sequence><assert test="b"/>
</complexType></element></schema>`;

/** The same trials for the entries, however they were loaded. */
module.exports = async function exercise({ xsdfa, node, core, fsm, inspect, data, schematron }) {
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
  assert.equal(node.loadSchema, xsdfa.loadSchema);
  assert.deepEqual(Object.keys(node), Object.keys(xsdfa));
  assert.equal(schema.validate(inspect.sampleDocument(schema, "order")).valid, true, "the entries share one copy");
  const order = data.decode(schema, readFileSync("order.xml"));
  assert.deepEqual(data.decode(schema, data.encode(schema, order.root, order.data)), order);
  assert.throws(() => data.encode(schema, order.root, {}), xsdfa.ValidationError);
  const rules = { schematron: schematron.loadSchematron("order.sch") };
  assert.equal(data.decode(schema, readFileSync("order.xml"), rules).valid, true);
  assert.equal(schema.validate(readFileSync("order-wrong-total.xml"), rules).valid, false);
  for (const [name, value] of Object.entries({ ...xsdfa, ...fsm, ...inspect, ...data, ...schematron })) {
    if (typeof value === "function") assert.equal(value.name, name, "bundling renames nothing that is public");
  }
  assert.equal(Object.hasOwn(xsdfa.loadSchema, "caller"), false, "the code runs in strict mode");
  assert.equal(require("xsdfa/xsdfa.config.schema.json").type, "object");
};
