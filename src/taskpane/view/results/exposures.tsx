import type { VNode } from "preact";
import type { ComparedQuantity, Exposures } from "../../../functions/exposures/compare";
import { show, showFixed, showWeight } from "../../../workbook/numbers";
import { crisesText } from "../../form/crises";
import { optionValue } from "../../form/form";
import { noteText } from "../../preview/failure";
import { Button, focusSoon } from "../controls/buttons";
import { Legend, seriesColour } from "../controls/chart";
import { Interval, Table } from "../controls/table";
import { type SessionProps, setOption } from "../setup/option-field";

const ROWS_SHOWN = 8;

function valueText({ unit }: ComparedQuantity, value: number): string {
  if (unit === "weight") return showWeight(value);
  if (unit === "money" && Number.isFinite(value)) return show(value, "plain", 4);
  return showFixed(value, unit === "fraction" ? "percent" : "plain", 2);
}

interface BarsProps extends SessionProps, Pick<Exposures, "portfolios"> {
  readonly title: string;
  readonly headings: readonly string[];
  readonly quantities: readonly ComparedQuantity[];
}

function Bars({ session, title, headings, portfolios, quantities }: BarsProps): VNode | null {
  if (quantities.length === 0) return null;
  function bars(quantity: ComparedQuantity): VNode[] {
    // Each attribute has a unit, and so a scale, of its own.
    const alike = quantity.kind === "attribute" ? [quantity] : quantities.filter(({ kind }) => kind === quantity.kind);
    const scale = alike.flatMap(({ values }) => values).filter(Number.isFinite);
    const [least, most] = [Math.min(0, ...scale), Math.max(0, ...scale)];
    return quantity.values.map((value, at) => (
      <div class="bar" key={at} style={{ "--swatch": seriesColour(at) }} title={quantity.description}>
        <Interval from={0} to={value || 0} least={least} most={most} />
        <span>
          <span class="unseen">{portfolios[at]} </span>
          {valueText(quantity, value)}
        </span>
      </div>
    ));
  }
  const lacking = new Set(quantities.flatMap(({ lacking }) => lacking ?? []));
  return (
    <section aria-label={title} class="bars exposures">
      <h2>{title}</h2>
      {portfolios.length > 1 && <Legend names={portfolios} />}
      <Table
        title={title}
        most={ROWS_SHOWN}
        headings={headings}
        rows={quantities.map((quantity) => [quantity.name, bars(quantity)])}
      />
      {lacking.size > 0 && <p class="hint">{[...lacking].map((note) => noteText(note, session.form)).join(" ")}</p>}
    </section>
  );
}

export function ExposureBars({ session, portfolios, exposures, stress }: SessionProps & Exposures): VNode {
  const { crises = [] } = session.previewer.preview.names ?? {};
  const shared = { session, portfolios };
  function replay(button: HTMLElement): void {
    focusSoon(button, ".scroll");
    setOption(session, "stress", crisesText(crises));
  }
  return (
    <>
      <Bars {...shared} title="Exposures" headings={["Name", "Exposure"]} quantities={exposures} />
      <Bars {...shared} title="Stress tests" headings={["Test", "Return"]} quantities={stress} />
      {crises.length > 0 && !optionValue(session.form, "stress") && (
        <section aria-label="Crises">
          <Button look="link" onClick={replay}>
            Replay well-known crises
          </Button>
        </section>
      )}
    </>
  );
}
