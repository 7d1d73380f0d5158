export { contributions, evaluate } from "./evaluate";
export { solveProblem } from "./solve";
export { traceFrontier } from "./frontier";
export { limitRange } from "./limit-range";
