// The per-scenario loops of a Newton step, as portable loops (see algebra/portable.d.ts). The cone of the same
// name explains each. A loop with several results leaves them in `sums`, in the order of its last lines.
export * from "./ceiling";
export * from "./drawdown";
export * from "./hinge";
export * from "./pairs";
export * from "./power";
