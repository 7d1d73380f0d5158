import type { VNode } from "preact";
import type { Projection } from "../../../functions/outlook";
import { show, showFixed, showWeight } from "../../../workbook/numbers";
import { noteText } from "../../preview/failure";
import { lineOf, Plot } from "../controls/chart";
import { Fold } from "../controls/fields";
import { Table } from "../controls/table";
import { OptionGrid, type SessionProps } from "../setup/option-field";
import { Awaited, Cautions } from "./waiting";

/** Each band's lower and upper percentile, and the opacity of its colour in hexadecimal. */
const BANDS = [
  ["p25", "p75", "44"],
  ["p5", "p95", "2a"],
] as const;

const compact = (amount: number): string => amount.toLocaleString("en-US", { notation: "compact" });

function Fan({ session, projection }: SessionProps & { readonly projection: Projection }): VNode {
  const { outlooks, cashFlows, goal, warnings, notes } = projection;
  const [{ years, sentence }] = outlooks;
  const last = years.at(-1)!;
  const money = (amount: number): string => showFixed(amount, "plain", last.p95 < 100 && years[0].mean < 100 ? 2 : 0);
  const isSpent = cashFlows.some((flow) => flow < 0);
  const path = (key: "p5" | "p25" | "median" | "p75" | "p95"): { x: number; y: number }[] =>
    years.map((year) => ({ x: year.year, y: year[key] }));
  return (
    <>
      <p>
        <strong>{sentence}</strong>
      </p>
      <Cautions session={session} warnings={warnings} />
      <Plot
        type="line"
        height={170}
        label={`Simulated wealth by year. The median ends at ${money(last.median)}, and 9 of 10 futures from ${money(last.p5)} to ${money(last.p95)}.`}
        x={{ title: "Years from now", min: 0, max: last.year, step: last.year < 8 ? 1 : undefined, format: String }}
        y={{ min: 0, format: (amount) => (amount < 1000 ? show(amount, "plain") : compact(amount)) }}
        shows={[projection]}
        datasets={({ brand, second }) => [
          lineOf(path("median"), brand),
          ...(goal === undefined
            ? []
            : [
                lineOf(
                  [0, last.year].map((x) => ({ x, y: goal })),
                  second,
                  true,
                ),
              ]),
          ...BANDS.flatMap(([low, high, opacity]) => [
            lineOf(path(low), "transparent"),
            { ...lineOf(path(high), "transparent"), fill: "-1", backgroundColor: brand + opacity },
          ]),
        ]}
      />
      <p class="hint">
        The line is the median. Half of the futures lie in the inner band, and 9 of 10 in the outer one.
        {goal !== undefined && " The dashed line is the wealth to reach."}
      </p>
      <Fold look="more" title="Outlook as a table">
        <Table
          sideways
          title="Outlook"
          headings={["Year", "5th", "Median", "95th", ...(isSpent ? ["Run out"] : [])]}
          rows={years.map(({ year, p5, median, p95, ruin }) => [
            String(year),
            ...[p5, median, p95].map(money),
            ...(isSpent ? [showWeight(ruin)] : []),
          ])}
        />
        <p class="hint">
          {notes
            .filter((note) => !warnings.includes(note))
            .map((note) => noteText(note, session.form))
            .join(" ")}
        </p>
      </Fold>
    </>
  );
}

export function OutlookView({ session }: SessionProps): VNode {
  return (
    <section aria-label="Outlook">
      <OptionGrid session={session} names={["wealth", "years", "cash_flow", "inflation"]} />
      <p class="hint">Type spending as a negative cash flow. Amounts are in money of the day.</p>
      <Awaited session={session} extra={session.previewer.preview.outlook} doing="Simulating" action="Simulate">
        {(projection) => <Fan session={session} projection={projection} />}
      </Awaited>
      <Fold look="more" id="outlook" title="A goal, and more options">
        <OptionGrid session={session} explained names={["goal", "paths", "block"]} />
      </Fold>
    </section>
  );
}
