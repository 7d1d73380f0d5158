// The least 95% CVaR against the strongest general solver found: HiGHS on the dual linear program.
import { dualOfCvar, hasScipy, runNative, runWebAssembly } from "../peers/dual";
import { heading, judged, ours, row } from "./report";
import { nameOf, rowsOf } from "./workload";

const [TAIL, MAXIMUM] = [0.05, 0.1];
/** The targets for our speed over the peer's. */
const [LEAST, LEAST_MEAN] = [6, 12];

const SIZES = [
  { scenarios: 8000, assets: 20, minimum: 0 },
  { scenarios: 2500, assets: 100, minimum: 0 },
  { scenarios: 10_000, assets: 100, minimum: 0 },
  { scenarios: 1260, assets: 500, minimum: 0 },
  { scenarios: 2500, assets: 100, minimum: -0.1 },
  { scenarios: 1260, assets: 500, minimum: -0.02 },
];

export async function dual(): Promise<void> {
  const [build, solve] = hasScipy() ? ["native", runNative] : ["as WebAssembly, for want of SciPy", runWebAssembly];
  heading("Problem", "PortOpt (ms)", `HiGHS on the dual, ${build} (ms)`, "Ratio", "Values differ by");
  let product = 1;
  for (const size of SIZES) {
    const workload = { ...size, objective: "cvar", maximum: MAXIMUM };
    const [own, peer] = [ours(workload), await solve(dualOfCvar(rowsOf(size), TAIL, size.minimum, MAXIMUM))];
    const [ratio, difference] = [peer.milliseconds / own.milliseconds, Math.abs(own.value + peer.cost)];
    if (!peer.solved || !(difference < 1e-8)) throw new Error(`The two answers to ${nameOf(workload)} differ.`);
    product *= ratio;
    const shown = judged(ratio, ratio >= LEAST);
    row(nameOf(workload), own.milliseconds, peer.milliseconds, shown, difference.toExponential(0));
  }
  const mean = product ** (1 / SIZES.length);
  console.log(`\nGeometric mean of the ratios: ${judged(mean, mean >= LEAST_MEAN)}.`);
}
