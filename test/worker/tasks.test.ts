import { packRange } from "../../src/cells/pack";
import { sampleTable } from "../hosts/excel/sample";

jest.mock("../../src/solver", () => {
  const solver = jest.requireActual("../../src/solver");
  return { ...solver, solveProblem: jest.fn(solver.solveProblem) };
});

// Loaded here because imports would run before the mock is in place.
const { solveProblem } = jest.requireMock("../../src/solver");
const { answer } = jest.requireActual("../../src/worker/tasks");
const { paneTasks } = jest.requireActual("../../src/taskpane/tasks");

/** Each request brings a range of its own, as it does from the page. */
async function ask(task: string, args: (data) => unknown[]) {
  const replies = [];
  await answer(paneTasks, { task, args: args(packRange(sampleTable())) }, (reply) =>
    replies.push(structuredClone(reply)),
  );
  return replies;
}

test("functions with the same arguments share one solve", async () => {
  for (const name of ["PORTOPT", "PORTOPT.WEIGHTS", "PORTOPT.DUAL"]) {
    expect(await ask(name, (data) => [data, "cvar"])).toMatchObject([{ kind: "result" }]);
  }
  expect(solveProblem).toHaveBeenCalledTimes(1);
});

test("a failure crosses with its code, message, field and advised value", async () => {
  expect(await ask("PORTOPT.VALUE", (data) => [data, "mean", null, "stdev", 0.0001])).toEqual([
    {
      kind: "failure",
      code: "#N/A",
      message: expect.stringContaining("stdev"),
      field: "limit:0",
      advised: expect.any(Number),
    },
  ]);
});

test.each([
  ["frontier", (data) => ["stdev", data, "mean"]],
  ["PORTOPT.FRONTIER", (data) => [data, "mean", null, "stdev"]],
])("%s reports its progress before its result", async (task, args) => {
  const replies = await ask(task, args);
  expect(replies.pop().kind).toBe("result");
  expect(new Set(replies.map(({ kind }) => kind))).toEqual(new Set(["progress"]));
  expect(replies.at(-1).done).toBe(replies.at(-1).total);
});

test("an unknown task fails, even under a name that every object has", async () => {
  expect(await ask("toString", () => [])).toMatchObject([{ kind: "failure", code: "#VALUE!" }]);
});
