import type { Task } from "../../problem/task";

export function defaultNodes({ market }: Task): number {
  return Math.ceil(Math.min(1e9 / (market.count * market.assets), 1e5));
}
