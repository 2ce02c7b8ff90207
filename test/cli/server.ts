import { createServer } from "node:http";
import { onTestFinished } from "vitest";

/**
 * Serves on loopback until the test ends. A route is the body to send, or a function that answers. `routes` may be
 * changed later, and `requests` lists what was asked for.
 */
export async function serve(routes = {}) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request.url);
    const route = routes[request.url];
    if (typeof route === "function") route(response, request);
    else response.writeHead(route === undefined ? 404 : 200).end(route);
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", () => listening(undefined)));
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  const host = `127.0.0.1:${server.address().port}`;
  return { server, routes, requests, host, origin: `http://${host}` };
}

export const redirect = (location) => (response) => response.writeHead(302, { location }).end();
