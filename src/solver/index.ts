export { evaluate } from "./problem/evaluate";
export { contributions } from "./drivers/parity";
export { solveProblem } from "./drivers/solve";
export { traceFrontier } from "./drivers/frontier";
export { limitRange } from "./drivers/limit-range";
