// A script that writes an order: node examples/write-order.mjs
import { loadSchema } from "xsdfa";
import { encode } from "xsdfa/data";

const schema = loadSchema(new URL("order.xsd", import.meta.url));

// The keys may come in any order. Data that would give an invalid order throws, and says where it is wrong.
const order = {
  date: "2025-03-17",
  total: "32.40",
  customer: "Tea & Scones",
  quantity: [
    { product: "FLR-001", $value: 2 },
    { product: "SGR-204", $value: 1 },
  ],
  note: ["Use the side door."],
};

process.stdout.write(encode(schema, "order", order, { indent: 2 }));
