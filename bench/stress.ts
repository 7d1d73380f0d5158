// npm run stress -- [--count 10000] [--first 1] [--no-clarabel] [--frontiers]
// Problem k is drawn from seed k, so one can be run again with --first k --count 1.
// With --frontiers, its last limit is swept instead, and each point is judged as a problem of its own.
import { AssertionError } from "node:assert";
import { parseArgs } from "node:util";
import { solveProblem, traceFrontier } from "../src/solver";
import type { Outcome } from "../src/solver/problem/outcome";
import type { Criterion, Problem } from "../src/solver/problem/problem";
import { loadHighs } from "./peers/solvers";
import { draw, type Draw } from "./stress/draw";
import { Judge } from "./stress/judge";

const LEAST_OPTIMAL = 0.999;
/** Refusals that are right for some problems which have allowed portfolios. */
const NO_OPTIMUM = ["mean too low", "total loss", "unbounded"];

function describe(seed: number, { problem, traits }: Draw): string {
  const name = ({ measure, parameter }: Criterion): string =>
    measure.parameter ? `${measure.name}(${Number(parameter.toPrecision(4))})` : measure.name;
  const { scenarios, objective, limits } = problem;
  return `${seed}: ${[objective, ...limits].map(name).join(" / ")}, ${scenarios.count} × ${scenarios.assets} [${traits.join(", ")}]`;
}

interface Answer {
  readonly problem: Problem;
  readonly outcome: Outcome;
  /** Whether some portfolio is known to be allowed. */
  readonly feasible: boolean;
}

function solved({ problem, feasible }: Draw): Answer[] {
  return [{ problem, outcome: solveProblem(problem), feasible }];
}

function swept({ problem }: Draw, seed: number): Answer[] {
  const [varied, limits] = [problem.limits.at(-1), problem.limits.slice(0, -1)];
  const frontier = varied && traceFrontier({ ...problem, limits }, varied, [20, 7, 3][seed % 3]);
  if (frontier?.status !== "frontier") return [];
  return frontier.points.map(({ limit: bound, outcome }) => ({
    problem: { ...problem, limits: [...limits, { ...varied!, bound }] },
    // A frontier shows no bisection steps.
    outcome: outcome.status === "none" ? outcome : { ...outcome, steps: [] },
    feasible: true,
  }));
}

async function main(): Promise<void> {
  const { values } = parseArgs({
    options: {
      count: { type: "string", default: "10000" },
      first: { type: "string", default: "1" },
      "no-clarabel": { type: "boolean", default: false },
      frontiers: { type: "boolean", default: false },
    },
  });
  const runHighs = await loadHighs();
  const tally = { optimal: 0, approximate: 0, undecided: 0, unreachable: 0, "no optimum": 0, wrong: 0, crashed: 0 };
  let [compared, slowest] = [0, 0];

  const check = ({ problem, outcome, feasible }: Answer, label: string): void => {
    const judge = new Judge(problem, runHighs, !values["no-clarabel"]);
    if (outcome.status !== "none") {
      judge.solution(outcome);
      tally[outcome.status]++;
      if (outcome.status === "approximate")
        console.log(`${label}: approximate, ${outcome.value} with a gap of ${outcome.gap}`);
    } else if (outcome.cause.kind === "undecided") {
      tally.undecided++;
      console.log(`${label}: undecided`);
    } else {
      const noOptimum = NO_OPTIMUM.includes(outcome.cause.kind);
      if (feasible && !noOptimum) throw new AssertionError({ message: `refused: ${JSON.stringify(outcome.cause)}` });
      judge.refusal(outcome.cause);
      tally[noOptimum ? "no optimum" : "unreachable"]++;
    }
    compared += +judge.compared;
  };
  const guarded = (label: string, work: () => void): void => {
    try {
      work();
    } catch (error) {
      const verdict = error instanceof AssertionError ? "wrong" : "crashed";
      tally[verdict]++;
      console.log(`${label}: ${verdict.toUpperCase()}, ${error}`);
    }
  };

  for (let seed = Number(values.first); seed < Number(values.first) + Number(values.count); seed++) {
    guarded(`${seed}`, () => {
      const drawn = draw(seed);
      const started = performance.now();
      const answers = values.frontiers ? swept(drawn, seed) : solved(drawn);
      slowest = Math.max(slowest, performance.now() - started);
      answers.forEach((answer, k) => {
        const label = describe(seed, drawn) + (values.frontiers ? `, point ${k + 1}` : "");
        guarded(label, () => check(answer, label));
      });
    });
  }

  const share = tally.optimal / (tally.optimal + tally.approximate + tally.undecided);
  console.log(
    Object.entries(tally)
      .map(([verdict, count]) => `${count} ${verdict}`)
      .join(", "),
  );
  console.log(
    `${(100 * share).toFixed(2)}% of those with an optimum are optimal; Clarabel solved ${compared} for comparison`,
  );
  console.log(`The slowest solve took ${slowest.toFixed(0)} ms`);
  if (tally.wrong + tally.crashed > 0 || share < LEAST_OPTIMAL) process.exitCode = 1;
}

void main();
