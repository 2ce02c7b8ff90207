import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { expect, it, onTestFinished } from "vitest";

it("the example service reads the order that the example script writes, and refuses a bad one", async () => {
  const service = spawn(process.execPath, ["examples/order-service.mjs"], { env: { ...process.env, PORT: "0" } });
  onTestFinished(() => void service.kill());
  const [url] = /http:\S+/.exec(String(await once(service.stdout, "data")));
  const post = async (body) => {
    const response = await fetch(url, { method: "POST", body });
    return [response.status, await response.json()];
  };

  expect(await post(execFileSync(process.execPath, ["examples/write-order.mjs"]))).toEqual([
    200,
    { message: "3 items for Tea & Scones, 32.40 in all, by standard shipping." },
  ]);
  expect(await post(readFileSync("examples/order-misspelt.xml"))).toMatchObject([
    422,
    { errors: [{ line: 3, hint: "Did you mean <customer>?" }] },
  ]);
});
