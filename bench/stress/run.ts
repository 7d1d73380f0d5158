import assert, { AssertionError } from "node:assert";
import { solveProblem, traceFrontier } from "../../src/solver";
import type { Outcome } from "../../src/model/solution";
import { loadHighs } from "../peers/solvers";
import { type Draw, sketch } from "./draw";
import { Judge, type Verdict } from "./judge";
import { storeProblem } from "./stored";

export interface Run {
  readonly first: number;
  readonly last: number;
  readonly released: boolean;
  readonly withClarabel: boolean;
  readonly frontiers: boolean;
  readonly store: boolean;
  /** Shadow prices are put to differences on one seed, or one point of a frontier, in this many. */
  readonly differences: number;
  /** A problem's description must hold all of these, and none of `without`. */
  readonly only: string[];
  readonly without: string[];
}

export type Report =
  | { readonly kind: "started"; readonly seed: number; readonly label: string }
  | { readonly kind: "solved"; readonly milliseconds: number }
  | {
      readonly kind: "judged";
      readonly verdict: Verdict | "wrong" | "crashed";
      readonly compared?: boolean;
      readonly prices?: Judge["prices"];
      readonly remark?: string;
    };

type Answer = Draw & { readonly outcome: Outcome };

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
      if (run.store) storeProblem(`${seed}`, drawn.problem);
      const started = performance.now();
      const answers = run.frontiers ? swept(drawn, seed) : [{ ...drawn, outcome: solveProblem(drawn.problem) }];
      report({ kind: "solved", milliseconds: performance.now() - started });
      answers.forEach((answer, k) => {
        const place = run.frontiers ? `${label}, point ${k + 1}` : label;
        guarded(place, () => {
          const differences = (seed + k) % run.differences === 0 && (run.frontiers ? "last limit" : true);
          const judge = new Judge(answer.problem, runHighs, run.withClarabel, differences);
          const { verdict, remark } = judged(answer, judge);
          const { compared, prices } = judge;
          report({ kind: "judged", verdict, compared, prices, remark: remark && `${place}: ${remark}` });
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

function judged({ outcome, feasible }: Answer, judge: Judge): { verdict: Verdict; remark?: string } {
  const verdict = judge.verdict(outcome);
  assert.ok(!feasible || verdict !== "unreachable", "refused, though it was built around a portfolio");
  if (verdict === "unconfirmed") return { verdict, remark: `unconfirmed that ${judge.unconfirmed[0]}` };
  if (outcome.status === "approximate")
    return { verdict, remark: `approximate, ${outcome.value} with a gap of ${outcome.gap}` };
  return { verdict, remark: verdict === "undecided" ? verdict : undefined };
}
