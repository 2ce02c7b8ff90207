// A service that reads orders. Start it, and send it one:
//   node examples/order-service.mjs
//   curl --data-binary @examples/order.xml http://127.0.0.1:8080
import { createServer } from "node:http";
import { loadSchema } from "xsdfa";
import { decode } from "xsdfa/data";

const LARGEST_ORDER = 1_000_000;
const schema = loadSchema(new URL("order.xsd", import.meta.url));

/** The status and the body of the answer. */
async function answer(request) {
  const chunks = [];
  let size = 0;
  for await (const chunk of request) if ((size += chunk.length) <= LARGEST_ORDER) chunks.push(chunk);
  if (size > LARGEST_ORDER) return [413, { errors: [{ message: "The order is too large." }] }];

  const { valid, errors, data } = decode(schema, Buffer.concat(chunks), { root: "order", forbidDoctype: true });
  if (!valid) return [422, { errors: errors.map(({ line, message, hint }) => ({ line, message, hint })) }];

  // `quantity` is an array even in an order of one product, and `total` keeps its cents.
  const items = data.quantity.reduce((sum, { $value }) => sum + BigInt($value), 0n);
  return [200, { message: `${items} items for ${data.customer}, ${data.total} in all, by ${data.shipping} shipping.` }];
}

const server = createServer((request, response) => {
  answer(request).then(
    ([status, body]) => response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body)),
    () => response.destroy(),
  );
});
server.listen(process.env.PORT ?? 8080, "127.0.0.1", () => {
  console.log(`Listening on http://127.0.0.1:${server.address().port}`);
});
