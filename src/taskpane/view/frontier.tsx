import type { VNode } from "preact";
import { notationOf, show } from "../numbers";
import type { Result } from "../preview/preview";
import type { Session } from "../session";
import { Button } from "./buttons";
import { Plot, PlotTable } from "./chart";
import { SelectField } from "./fields";
import { LimitSlider, moveLimit } from "./limit-slider";

interface Props {
  readonly session: Session;
  readonly result: Result;
}

function Curve({ session, result: { inputs, portfolio } }: Props): VNode {
  const { charted } = session;
  const { frontier, progress, reaches } = session.previewer.preview;
  const limit = inputs.limits[charted];
  if (!limit) return <p class="hint">Add a limit to see how it trades off against the objective.</p>;
  if (!frontier || frontier.measure !== limit.measure.name || (frontier.stale && !progress)) {
    if (progress) return <p class="hint plot waiting">Tracing the frontier…</p>;
    if (reaches[charted]?.stale === false && reaches[charted].value.stops.length < 2) {
      return (
        <p class="hint">There is no trade-off: the same portfolio is best for the objective and for this limit.</p>
      );
    }
    return <Button onClick={() => session.recalculate()}>Trace the frontier</Button>;
  }
  const points = frontier.value;
  if (points.length < 2) return <p class="hint">The frontier could not be traced for this limit.</p>;

  const [x, y] = [limit.measure, inputs.objective.measure].map((measure) => ({
    title: measure.title,
    format: (value: number) => show(value, notationOf(measure, portfolio.basis), 4),
  }));
  const [first, last] = [points[0], points[points.length - 1]];
  const chosen = { x: portfolio.limits[charted].value, y: portfolio.value };
  return (
    <div class={frontier.stale ? "stack stale" : "stack"}>
      <Plot
        type="line"
        label={
          `Frontier. As the limit on ${x.title} goes from ${x.format(first.limit)} to ${x.format(last.limit)}, ` +
          `${y.title} goes from ${y.format(first.value)} to ${y.format(last.value)}. ` +
          `This portfolio is at ${x.format(chosen.x)} and ${y.format(chosen.y)}.`
        }
        x={{ ...x, min: Math.min(first.limit, chosen.x), max: Math.max(last.limit, chosen.x) }}
        y={y}
        shows={[points, portfolio]}
        onPick={(value) => moveLimit(session, charted, value)}
        datasets={({ brand, background, text }) => [
          {
            data: [chosen],
            pointRadius: 6,
            backgroundColor: text,
            borderColor: background,
            borderWidth: 2,
            clip: false,
          },
          {
            data: points.map(({ limit, value }) => ({ x: limit, y: value })),
            borderColor: brand,
            borderWidth: 2,
            pointRadius: 0,
          },
        ]}
      />
      <LimitSlider session={session} index={charted} label="Point on the frontier" />
      <PlotTable
        title="Frontier"
        headings={[x.title, y.title]}
        rows={points.map(({ limit, value }) => [x.format(limit), y.format(value)])}
      />
    </div>
  );
}

export function Frontier({ session, result }: Props): VNode {
  const { limits } = result.inputs;
  return (
    <div class="stack">
      <h3>Frontier</h3>
      {limits.length > 0 && <p class="hint">Click the curve to move the point along it.</p>}
      {limits.length > 1 && (
        <SelectField
          field="charted"
          label="Limit to vary"
          choices={limits.map(({ measure }, index) => [String(index), `${index + 1}. ${measure.title}`])}
          value={String(session.charted)}
          onChange={(index) => session.chart(Number(index))}
        />
      )}
      <Curve session={session} result={result} />
    </div>
  );
}
