export { contributions, evaluate } from "./evaluate";
export { solveProblem } from "./solve";
export { limitRange, traceFrontier } from "./sweeps";
