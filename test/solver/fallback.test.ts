import { criterion, optimisable, optimum, problemOf, scenariosOf, simulated, withLimit } from "./support";

test("without WebAssembly, every measure gives the same answer", async () => {
  const problems = optimisable.map((name, seed) =>
    withLimit(problemOf(scenariosOf(simulated(seed, 101, 7)), criterion(name)), name === "mad" ? "cvar" : "mad"),
  );
  const wanted = problems.map((problem) => optimum(problem).value);

  jest.resetModules();
  const compile = jest.spyOn(WebAssembly, "Module").mockImplementation(() => {
    throw new Error("This page may not compile WebAssembly.");
  });
  const { kernelKind } = await import("../../src/algebra/kernels");
  const { solveProblem } = await import("../../src/solver");
  expect(kernelKind()).toBe("plain");
  compile.mockRestore();
  expect(problems.map(solveProblem)).toMatchObject(
    wanted.map((value) => ({ status: "optimal", value: expect.closeTo(value, 8) })),
  );
});
