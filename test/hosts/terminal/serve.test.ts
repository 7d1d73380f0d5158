import { run, whileServing } from "./portopt";

test("serves the browser sheet on loopback, and nothing beside it", () =>
  whileServing(async (address) => {
    expect(address.hostname).toBe("127.0.0.1");
    const page = await fetch(address);
    expect(page.headers.get("content-type")).toMatch(/html/);
    const script = await fetch(new URL(/<script[^>]* src="([^"]+)"/.exec(await page.text())[1], address));
    expect([script.status, (await script.text()).length > 0]).toEqual([200, true]);
    expect((await fetch(new URL("cli.js", address))).status).toBe(404);
  }));

test("a port that is taken is refused with the remedy", () =>
  whileServing(({ port }) => {
    const stderr = `Port ${port} is in use. Choose another with --port.\n`;
    expect(run(["serve", "--port", port, "--no-open"])).toEqual({ status: 2, stdout: "", stderr });
  }));

test("a port must be a number", () => {
  expect(run(["serve", "--port", "http"])).toMatchObject({ status: 2, stderr: expect.stringContaining("--port is") });
});
