export { contributions, evaluate } from "./problem/evaluate";
export { solveProblem } from "./drivers/solve";
export { traceFrontier } from "./drivers/frontier";
export { limitRange } from "./drivers/limit-range";
