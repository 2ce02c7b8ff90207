import { createServer } from "node:http";
import { createServer as createSecureServer } from "node:https";
import { onTestFinished } from "vitest";

/**
 * Serves on loopback until the test ends. A route is the body to send, or a function that answers. `routes` may be
 * changed later, and `requests` lists what was asked for.
 */
export async function serve(routes = {}, certificate = undefined) {
  const requests = [];
  const answer = (request, response) => {
    requests.push(request.url);
    const route = routes[request.url];
    if (typeof route === "function") route(response, request);
    else response.writeHead(route === undefined ? 404 : 200).end(route);
  };
  const server = certificate ? createSecureServer(certificate, answer) : createServer(answer);
  await new Promise((listening) => server.listen(0, "127.0.0.1", () => listening(undefined)));
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  const host = `127.0.0.1:${server.address().port}`;
  return { server, routes, requests, host, origin: `${certificate ? "https" : "http"}://${host}` };
}

export const redirect = (location) => (response) => response.writeHead(302, { location }).end();
