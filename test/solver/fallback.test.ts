import { traceFrontier } from "../../src/solver";
import { criterion, optimisable, optimum, problemOf, scenariosOf, simulated, withLimit } from "./support";

test("without WebAssembly, every measure gives the same answer", async () => {
  const problems = optimisable.map((name, seed) =>
    withLimit(problemOf(scenariosOf(simulated(seed, 101, 7)), criterion(name)), name === "mad" ? "cvar" : "mad"),
  );
  problems.push(withLimit(problemOf(scenariosOf(simulated(0, 101, 7)), criterion("mean")), "stdev"));
  const wanted = problems.map((problem) => optimum(problem).value);

  const frontiers = (trace) =>
    problems.map((problem) =>
      trace({ ...problem, limits: [] }, problem.limits[0], 5)
        .points.slice(1)
        .map(({ outcome }) => outcome.value),
    );
  const wantedFrontiers = frontiers(traceFrontier);

  jest.resetModules();
  const compile = jest.spyOn(WebAssembly, "Module").mockImplementation(() => {
    throw new Error("This page may not compile WebAssembly.");
  });
  const { kernelKind } = await import("../../src/algebra/kernels");
  const plain = await import("../../src/solver");
  expect(kernelKind()).toBe("plain");
  compile.mockRestore();
  expect(problems.map(plain.solveProblem)).toMatchObject(
    wanted.map((value) => ({ status: "optimal", value: expect.closeTo(value, 8) })),
  );
  expect(frontiers(plain.traceFrontier)).toEqual(
    wantedFrontiers.map((values) => values.map((value) => expect.closeTo(value, 6))),
  );
});
