import type { VNode } from "preact";
import { notationOf, show } from "../../../workbook/numbers";
import { titleOf, titleWithPeriod } from "../../../workbook/titles";
import { withGoal } from "../../form/goals";
import { basisOf } from "../../form/inputs";
import type { Frontier } from "../../preview/preview";
import { frontiersOf, isBestAcross, isRiskAndReturn, type Sweep } from "../../preview/sweeps";
import { describeUnproved } from "../../preview/words";
import type { Session } from "../../session";
import type { Point } from "../../tasks/sweeps";
import { Button } from "../controls/buttons";
import { type Axis, dotsOf, lineOf, Plot } from "../controls/chart";
import { Fold, SelectField } from "../controls/fields";
import { Table } from "../controls/table";
import { Bound, moveLimit } from "../setup/limit";
import type { SessionProps } from "../setup/option-field";
import { FrontierWeights } from "./frontier-weights";
import { Awaited } from "./waiting";

/** More names than this would cover the curve. */
const MOST_NAMES = 20;

/** The measure that runs across, and the one that runs up. */
function axesOf({ previewer }: Session, sweep: Sweep): (Axis & { readonly key: keyof Point })[] {
  const order = isBestAcross(sweep) ? (["best", "varied"] as const) : (["varied", "best"] as const);
  return order.map((key) => ({
    key,
    title: titleWithPeriod(sweep[key], previewer.periodsPerYear),
    format: (value: number) => show(value, notationOf(sweep[key].measure, basisOf(previewer.preview.inputs)), 4),
  }));
}

function Weights({ session, sweep, points }: SessionProps & Frontier): VNode | null {
  const [axis] = axesOf(session, sweep);
  const names = session.previewer.preview.summary?.names ?? [];
  if (points.length < 2 || names.length !== points[0].weights.length) return null;
  const placed = points
    .map((point) => ({ x: point[axis.key], weights: point.weights }))
    .sort((first, second) => first.x - second.x);
  return <FrontierWeights names={names} points={placed} axis={axis} shows={points} />;
}

function Curve({ session, sweep, points, marks }: SessionProps & Frontier): VNode {
  if (points.length === 0) return <p class="hint">The frontier could not be traced for these two measures.</p>;
  const [x, y] = axesOf(session, sweep);
  const order = [x.key, y.key];
  const place = (point: Point, name?: string): { x: number; y: number; name?: string } => ({
    x: point[order[0]],
    y: point[order[1]],
    name,
  });
  const cells = (point: Point): [string, string] => [x.format(point[order[0]]), y.format(point[order[1]])];
  // Between two risks the curve is often so short that the assets would leave it no room.
  const assets = (marks?.assets ?? []).filter(
    ({ varied, best }) => isRiskAndReturn(sweep) && Number.isFinite(varied + best),
  );
  const named = [
    ...(marks ? [{ ...marks.portfolio, name: "This portfolio" }] : []),
    ...(marks?.current ? [{ ...marks.current, name: "Current" }] : []),
  ];
  const { index } = sweep;
  const unproved = describeUnproved(points);
  return (
    <>
      <Plot
        type="line"
        height={index === undefined ? 340 : 260}
        label={
          `Frontier of ${y.title} against ${x.title}, from ${cells(points[0]).join(" and ")} to ${cells(points.at(-1)!).join(" and ")}.` +
          named.map((point) => ` ${point.name} is at ${cells(point).join(" and ")}.`).join("")
        }
        x={x}
        y={y}
        shows={[points, marks]}
        onPick={index === undefined ? undefined : (...at) => moveLimit(session, index, at[order.indexOf("varied")])}
        datasets={({ brand, background, text, quiet, second }) => [
          dotsOf(
            named.map((point) => place(point, point.name)),
            {
              pointRadius: 6,
              pointStyle: ["circle", "rectRot"],
              pointBackgroundColor: [text, second],
              pointBorderColor: background,
              pointBorderWidth: 2,
            },
          ),
          lineOf(
            points.map((point) => place(point)),
            brand,
          ),
          dotsOf(
            assets.map((asset) => place(asset, assets.length > MOST_NAMES ? undefined : asset.name)),
            { pointRadius: 2.5, backgroundColor: quiet, borderWidth: 0 },
          ),
        ]}
      />
      {unproved && <p class="hint warning">{unproved}</p>}
      {points.length === 1 && <p class="hint">There is no trade-off: one portfolio is best for both measures.</p>}
      <Fold look="more" title="Frontier as a table">
        <Table
          title="Frontier"
          headings={["Point", x.title!, y.title!]}
          rows={[
            ...named,
            ...points.map((point, at) => ({ ...point, name: `${at + 1}${point.isProved ? "" : " (not proved)"}` })),
            ...assets.slice(0, 100),
          ].map((point) => [point.name, ...cells(point)])}
        />
      </Fold>
    </>
  );
}

export function FrontierView({ session }: SessionProps): VNode {
  const { form, previewer } = session;
  const { inputs, frontier } = previewer.preview;
  const yearly = previewer.periodsPerYear !== undefined;
  const sweeps = inputs ? frontiersOf(inputs, yearly) : [];
  const { index = Infinity } = sweeps[previewer.charted] ?? {};
  const canMove = index < form.limits.length;
  return (
    <section aria-label="Frontier">
      <h2>
        Frontier <small>{canMove ? "Click the curve to move along it" : "The best that your settings allow"}</small>
      </h2>
      {sweeps.length > 1 && (
        <SelectField
          field="charted"
          label="Trade-off"
          choices={sweeps.map(({ best, varied }, at) => [String(at), `${titleOf(best)} and ${titleOf(varied)}`])}
          value={String(previewer.charted)}
          onChange={(chosen) => previewer.look("frontier", Number(chosen))}
        />
      )}
      <Awaited session={session} extra={frontier} doing="Tracing the frontier" action="Trace the frontier">
        {(value) => <Curve session={session} {...value} />}
      </Awaited>
      {canMove && <Bound session={session} index={index} />}
      {["sharpe", "leastRisk"].includes(form.goal) && !canMove && (
        <Button look="link" onClick={() => session.edit(withGoal(form, "target", yearly))}>
          Choose another point, by a target return
        </Button>
      )}
      {frontier?.value && !frontier.stale && <Weights session={session} {...frontier.value} />}
    </section>
  );
}
