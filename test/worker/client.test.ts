import { SolverClient } from "../../src/worker/client";
import { CellError } from "../../src/cells/cell-error";
import { packRange } from "../../src/cells/pack";

/** A worker whose replies the test makes. */
class ScriptedWorker {
  onmessage;
  onerror;
  requests = [];
  transferred = [];
  terminated = false;

  postMessage(request, transfer) {
    this.transferred.push(...transfer);
    this.requests.push(structuredClone(request, { transfer }));
  }
  terminate() {
    this.terminated = true;
  }
  reply(data) {
    this.onmessage?.({ data });
  }
  crash() {
    this.onerror(new Event("error"));
  }
}

let workers: ScriptedWorker[];
let client: SolverClient;
const ready = { kind: "ready" };
const result = (value) => ({ kind: "result", value });
const tasksOf = (worker) => worker.requests.map(({ task }) => task);

beforeEach(() => {
  jest.useFakeTimers();
  workers = [];
  client = new SolverClient(() => workers[workers.push(new ScriptedWorker()) - 1]);
});
afterEach(() => jest.useRealTimers());

test("one worker starts with the first call and answers calls in order", async () => {
  expect(workers).toHaveLength(0);
  const calls = [client.call("A", []), client.call("B", [])];
  workers[0].reply(ready);
  expect(tasksOf(workers[0])).toEqual(["A"]);
  workers[0].reply(result([[1]]));
  jest.runAllTimers();
  workers[0].reply(result([[2]]));
  expect(await Promise.all(calls)).toEqual([[[1]], [[2]]]);
  expect(workers).toHaveLength(1);
});

test("arrays are packed and transferred, and a packed range only when it is given away", () => {
  const [kept, given] = [packRange([[1, 2]]), packRange([[3, 4]], true)];
  void client.call("A", [[[5, "text"]], kept, "cvar", null]);
  void client.call("B", [given, given], { transfer: true });
  const [worker] = workers;
  worker.reply(ready);
  worker.reply(result([[0]]));
  expect(worker.transferred).toHaveLength(2);
  expect([kept.numbers.length, given.numbers.length]).toEqual([2, 0]);
  const [first, second] = worker.requests.map(({ args }) => args);
  expect([...first[0].numbers, first[0].others.get(1), ...first.slice(2)]).toEqual([5, NaN, "text", "cvar", null]);
  expect([...second[1].numbers, second[1].exactBlanks]).toEqual([3, 4, true]);
});

test("a failure keeps its code, message and field", async () => {
  const call = client.call("A", []);
  workers[0].reply(ready);
  workers[0].reply({ kind: "failure", code: "#N/A", message: "Too tight.", field: "limit:0" });
  await expect(call).rejects.toBeInstanceOf(CellError);
  await expect(call).rejects.toMatchObject({ code: "#N/A", message: "Too tight.", field: "limit:0" });
});

test("a range too large to pack fails alone", async () => {
  const calls = [client.call("A", [new Array(1_000_000).fill(new Array(100).fill(1))]), client.call("B", [])];
  workers[0].reply(ready);
  workers[0].reply(result([[2]]));
  await expect(calls[0]).rejects.toMatchObject({ code: "#VALUE!", field: "returns" });
  expect(await calls[1]).toEqual([[2]]);
});

describe("cancelling", () => {
  let cancellation: AbortController;
  beforeEach(() => void (cancellation = new AbortController()));

  test("a running call replaces the worker, and the next call keeps its data", async () => {
    const onProgress = jest.fn();
    const cancelled = client.call("A", [], { signal: cancellation.signal, onProgress });
    const next = client.call("B", [packRange([[7]])], { transfer: true });
    workers[0].reply(ready);
    workers[0].reply({ kind: "progress", done: 1, total: 9 });
    cancellation.abort();
    workers[0].reply({ kind: "progress", done: 2, total: 9 });
    await expect(cancelled).rejects.toMatchObject({ name: "AbortError" });
    expect(onProgress.mock.calls).toEqual([[1, 9]]);

    jest.advanceTimersToNextTimer();
    expect(workers[0].terminated).toBe(true);
    workers[0].reply(result("late"));
    workers[1].reply(ready);
    workers[1].reply(result([[2]]));
    expect(await next).toEqual([[2]]);
    expect([...workers[1].requests[0].args[0].numbers]).toEqual([7]);
  });

  test("a call that ends soon afterwards spares the worker", async () => {
    const cancelled = client.call("A", [], { signal: cancellation.signal });
    const next = client.call("B", []);
    workers[0].reply(ready);
    cancellation.abort();
    workers[0].reply(result("late"));
    jest.runAllTimers();
    workers[0].reply(result([[2]]));
    await expect(cancelled).rejects.toMatchObject({ name: "AbortError" });
    expect(await next).toEqual([[2]]);
    expect(workers[0].terminated).toBe(false);
  });

  test("a waiting call, or one not yet made, never reaches the worker", async () => {
    const first = client.call("A", []);
    const waiting = client.call("B", [], { signal: cancellation.signal });
    workers[0].reply(ready);
    cancellation.abort();
    const late = client.call("C", [], { signal: cancellation.signal });
    jest.runAllTimers();
    workers[0].reply(result([[1]]));
    const outcomes = await Promise.allSettled([first, waiting, late]);
    expect(outcomes.map(({ status }) => status)).toEqual(["fulfilled", "rejected", "rejected"]);
    expect(tasksOf(workers[0])).toEqual(["A"]);
  });
});

test("a crash fails the running call alone", async () => {
  const calls = [client.call("A", []), client.call("B", [])];
  workers[0].reply(ready);
  workers[0].crash();
  workers[1].reply(ready);
  workers[1].reply(result([[2]]));
  await expect(calls[0]).rejects.toThrow("stopped unexpectedly");
  expect(await calls[1]).toEqual([[2]]);
});

test.each([
  ["fails to load", () => workers[0].crash()],
  ["never loads", () => jest.runAllTimers()],
])("a worker that %s fails every waiting call, and a later call tries again", async (_, fail) => {
  const calls = [client.call("A", []), client.call("B", [])];
  fail();
  for (const call of calls) await expect(call).rejects.toThrow("could not load its solver");
  const later = client.call("C", []);
  workers[1].reply(ready);
  workers[1].reply(result([[3]]));
  expect(await later).toEqual([[3]]);
});

test("a browser that refuses to make a worker gives a cell error", async () => {
  const refusing = new SolverClient(() => {
    throw new Error("SecurityError");
  });
  await expect(refusing.call("A", [])).rejects.toMatchObject({ code: "#VALUE!" });
});
