import { AssertionError } from "node:assert";
import { solveProblem, traceFrontier } from "../../src/solver";
import type { Outcome } from "../../src/model/solution";
import { loadHighs } from "../peers/solvers";
import { type Draw, sketch } from "./draw";
import { Judge } from "./judge";

export interface Run {
  readonly first: number;
  readonly last: number;
  readonly released: boolean;
  readonly withClarabel: boolean;
  readonly frontiers: boolean;
  /** A problem's description must hold all of these, and none of `without`. */
  readonly only: string[];
  readonly without: string[];
}

export type Verdict = "optimal" | "approximate" | "undecided" | "unreachable" | "no optimum" | "wrong" | "crashed";

export type Report =
  | { readonly kind: "started"; readonly seed: number; readonly label: string }
  | { readonly kind: "solved"; readonly milliseconds: number }
  | { readonly kind: "judged"; readonly verdict: Verdict; readonly compared?: boolean; readonly remark?: string };

type Answer = Draw & { readonly outcome: Outcome };

/** Refusals that are right for some problems which have allowed portfolios. */
const NO_OPTIMUM = ["mean too low", "total loss", "unbounded", "riskless", "unheld"];

export async function runSeeds(run: Run, report: (news: Report) => void): Promise<void> {
  const runHighs = await loadHighs();
  const guarded = (label: string, work: () => void): void => {
    try {
      work();
    } catch (error) {
      const verdict = error instanceof AssertionError ? "wrong" : "crashed";
      report({ kind: "judged", verdict, remark: `${label}: ${verdict.toUpperCase()}, ${error}` });
    }
  };
  for (let seed = run.first; seed <= run.last; seed++) {
    const { description, complete } = sketch(seed, run.released);
    const holds = (text: string): boolean => description.includes(text);
    if (!run.only.every(holds) || run.without.some(holds)) continue;
    const label = `${seed}: ${description}`;
    report({ kind: "started", seed, label });
    guarded(label, () => {
      const drawn = complete();
      const started = performance.now();
      const answers = run.frontiers ? swept(drawn, seed) : [{ ...drawn, outcome: solveProblem(drawn.problem) }];
      report({ kind: "solved", milliseconds: performance.now() - started });
      answers.forEach((answer, k) => {
        const place = run.frontiers ? `${label}, point ${k + 1}` : label;
        guarded(place, () => {
          const judge = new Judge(answer.problem, runHighs, run.withClarabel);
          const { verdict, remark } = judged(answer, judge);
          report({ kind: "judged", verdict, compared: judge.compared, remark: remark && `${place}: ${remark}` });
        });
      });
    });
  }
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

export function judged({ outcome, feasible }: Answer, judge: Judge): { verdict: Verdict; remark?: string } {
  if (outcome.status !== "none") {
    judge.solution(outcome);
    if (outcome.status === "optimal") return { verdict: "optimal" };
    return { verdict: "approximate", remark: `approximate, ${outcome.value} with a gap of ${outcome.gap}` };
  }
  if (outcome.cause.kind === "undecided") return { verdict: "undecided", remark: "undecided" };
  const blamed = outcome.cause.kind === "unreachable" ? outcome.cause.against : [];
  const noOptimum = NO_OPTIMUM.includes(outcome.cause.kind) || blamed.some(({ kind }) => kind === "objective");
  if (feasible && !noOptimum) throw new AssertionError({ message: `refused: ${JSON.stringify(outcome.cause)}` });
  judge.refusal(outcome.cause);
  return { verdict: noOptimum ? "no optimum" : "unreachable" };
}
