import type { VNode } from "preact";
import { readDate } from "../../../cells/text/date";
import { notationOf, show, showFact, showWeight } from "../../../workbook/numbers";
import { titleWithPeriod } from "../../../workbook/titles";
import { figureIn } from "../../block/figures";
import type { Comparison, Figures, Remark } from "../../compare/comparison";
import { FACT_SHEET } from "../../compare/sections";
import { capitalised } from "../../form/options";
import { largestHoldings } from "../../preview/sweeps";
import { describeUnproved } from "../../preview/words";
import { Message } from "../controls/buttons";
import { dotsOf, Legend, lineOf, Plot, seriesColour } from "../controls/chart";
import { Table } from "../controls/table";
import { timeline } from "../results/timeline";
import { Awaited } from "../results/waiting";
import type { SessionProps } from "../setup/option-field";
import { Portfolios } from "./portfolios";

const ROWS_SHOWN = 12;

/** What is said alike of several portfolios is said once. */
function Remarks({ remarks }: { readonly remarks: readonly Remark[] }): VNode | null {
  if (remarks.length === 0) return null;
  const namesOf = (text: string): string =>
    remarks.flatMap((remark) => (remark.text === text ? remark.name : [])).join(", ");
  return (
    <Message tone="problem">
      {[...new Set(remarks.map(({ text }) => text))].map((text) => (
        <p key={text}>
          <strong>{namesOf(text)}:</strong> {text}
        </p>
      ))}
    </Message>
  );
}

function Weights({ basis, members, groups }: Comparison): VNode {
  const names = members.map(({ name }) => name);
  const row = (name: string, assets: readonly number[]): [string, ...string[]] => [
    name,
    ...members.map(({ held }) => {
      const weight = assets.reduce((sum, asset) => sum + held[asset], 0);
      return weight === 0 ? "–" : showWeight(weight);
    }),
  ];
  const assets = largestHoldings(members.map(({ held }) => held));
  return (
    <section aria-label="Weights">
      <h2>Weights</h2>
      <Table
        sideways
        title="Weights by asset"
        most={ROWS_SHOWN}
        headings={["Asset", ...names]}
        rows={assets.map((asset) => row(basis.portfolio.names[asset], [asset]))}
      />
      {groups.length > 0 && (
        <Table
          sideways
          title="Weights by group"
          most={ROWS_SHOWN}
          headings={["Group", ...names]}
          rows={groups.map(({ name, members }) => row(name, members))}
        />
      )}
    </section>
  );
}

/** Each portfolio's colour is that of its place among all, in every chart. */
function Lines({ section: { chart }, columns, names }: Figures & { readonly names: readonly string[] }): VNode {
  const [[across], ...rows] = columns[0].line!;
  const dates = rows.map(([label]) => (typeof label === "string" ? (readDate(label)?.[0] ?? NaN) : Number(label)));
  // Row numbers and years stand where there are no dates, and are far smaller than any date's serial number.
  const { times, axis } =
    across === "Year"
      ? { times: [0, ...dates], axis: { title: "Years from now", min: 0, max: dates.at(-1), format: String } }
      : timeline({ labels: rows, dates: dates[0] > 10_000 ? dates : undefined });
  const ends = columns.map(
    ({ heading, line }) => `${heading} ends at ${show(Number(line!.at(-1)![chart!.column]), "plain")}.`,
  );
  return (
    <>
      <Legend names={names} />
      <Plot
        type="line"
        height={150}
        label={`${chart!.title}. ${ends.join(" ")}`}
        x={axis}
        y={{ title: chart!.title, format: (value) => show(value, "plain") }}
        shows={[columns]}
        datasets={() =>
          columns.map(({ heading, line }) =>
            lineOf(
              line!.slice(1).map((row, at) => ({ x: times[at + 1], y: Number(row[chart!.column]) })),
              seriesColour(names.indexOf(heading)),
            ),
          )
        }
      />
    </>
  );
}

function SectionView({ figures, comparison }: { readonly figures: Figures; readonly comparison: Comparison }): VNode {
  const { section, rows, columns, remarks } = figures;
  const usual = rows[0]?.period ?? "";
  return (
    <section aria-label={section.title}>
      <h2>{section.title}</h2>
      <p class="hint">{section.note(comparison.basis)}</p>
      <Remarks remarks={remarks} />
      {columns[0]?.line && <Lines {...figures} names={comparison.members.map(({ name }) => name)} />}
      {rows.length > 0 && (
        <Table
          sideways
          title={section.title}
          headings={[capitalised(usual.replace(/^a /, "per ")) || "Figure", ...columns.map(({ heading }) => heading)]}
          rows={rows.map(({ label, unit, period }) => [
            period && period !== usual ? `${label} (${period.replace(/^a /, "")})` : label,
            ...columns.map(({ spill }) => showFact({ unit, value: Number(figureIn(spill, label)) })),
          ])}
        />
      )}
    </section>
  );
}

function Frontier({ basis, members, figures, frontier: { sweep, points } }: Comparison): VNode | null {
  const facts = figures.find(({ section }) => section === FACT_SHEET);
  if (!facts || points.length < 2) return null;
  const [x, y] = [sweep.best, sweep.varied].map((criterion) => ({
    title: titleWithPeriod(criterion, basis.portfolio.periodsPerYear),
    format: (value: number) => show(value, notationOf(criterion.measure, basis.portfolio.basis), 4),
  }));
  const names = members.map(({ name }) => name);
  const marks = facts.columns.map(({ heading: name, spill }) => ({
    name,
    x: Number(figureIn(spill, "Volatility")),
    y: Number(figureIn(spill, "Return")),
  }));
  const unproved = describeUnproved(points);
  // A fact sheet counts gains, where the mean of gross returns includes the stake.
  const stake = basis.portfolio.basis === "gross" && !sweep.varied.annual ? 1 : 0;
  return (
    <section aria-label="Frontier">
      <h2>
        Frontier <small>Within the rules in Setup</small>
      </h2>
      <Legend names={names} />
      <Plot
        type="line"
        height={220}
        label={`Frontier of ${y.title} against ${x.title}. The fact sheet has each portfolio's place on it.`}
        x={x}
        y={y}
        shows={[points, facts]}
        datasets={({ quiet, background }) => [
          dotsOf(
            marks.map((mark) => ({ ...mark, y: mark.y + stake })),
            {
              pointRadius: 6,
              pointBackgroundColor: marks.map(({ name }) => seriesColour(names.indexOf(name))),
              pointBorderColor: background,
            },
          ),
          lineOf(
            points.map(({ best, varied }) => ({ x: best, y: varied })),
            quiet,
          ),
        ]}
      />
      {unproved && <p class="hint warning">{unproved}</p>}
    </section>
  );
}

function SideBySide(comparison: Comparison): VNode {
  const { members, remarks, figures } = comparison;
  const sections = figures.map((item) => (
    <SectionView key={item.section.title} figures={item} comparison={comparison} />
  ));
  return (
    <>
      <Remarks remarks={remarks} />
      {members.length < 2 ? (
        <p class="hint">
          Keep this portfolio, then change the goal or a limit in Setup. Each one that you keep stands here beside the
          others.
        </p>
      ) : (
        <div>
          <Weights {...comparison} />
          {sections[0]}
          <Frontier {...comparison} />
          {sections.slice(1)}
        </div>
      )}
    </>
  );
}

export function CompareView({ session }: SessionProps): VNode {
  return (
    <>
      <Portfolios session={session} />
      <Awaited session={session} extra={session.previewer.preview.comparison} doing="Comparing" action="Compare them">
        {(comparison) => <SideBySide {...comparison} />}
      </Awaited>
    </>
  );
}
