import type { VNode } from "preact";
import { notationOf, show, showWeight, unitNotation } from "../../../workbook/numbers";
import { periodOf } from "../../../workbook/titles";
import { limitsInForce } from "../../form/inputs";
import { declarationOf, labelOf } from "../../form/options";
import { noteText } from "../../preview/failure";
import {
  criterionTitle,
  describeProof,
  limitCost,
  listSome,
  mandateCost,
  ruleCost,
  verdictOf,
} from "../../preview/words";
import { Message } from "../controls/buttons";
import { Fold } from "../controls/fields";
import { Bar, Table } from "../controls/table";
import { type ResultProps, returnText } from "./portfolio";

const METHODS = { dual: "Dual", bisection: "Bisection", branch: "Branch and bound" };

/** The limits, rules and bounds that bind, with what each costs. The rest are folded away. */
function Prices({ session, result }: ResultProps): VNode {
  const { inputs, portfolio } = result;
  const { reaches } = session.previewer.preview;
  const limits = limitsInForce(inputs).map((limit, at) => {
    const index = inputs.limits.indexOf(limit);
    const bound = show(limit.bound!.value, notationOf(limit.measure, portfolio.basis), 6);
    const name = `${criterionTitle(limit, portfolio)} ${limit.measure.kind === "risk" ? "at most" : "at least"} ${bound}`;
    const cost = limitCost(result, index, reaches[index]?.stale ? undefined : reaches[index]?.value);
    return { name, cost, price: portfolio.limits[at].shadowPrice };
  });
  const rules = portfolio.rules.map((rule) => ({
    name: rule.label,
    cost: ruleCost(result, rule),
    price: rule.shadowPrice,
  }));
  const caps = Object.entries(portfolio.caps)
    .filter(([, priced]) => priced)
    .map(([name, priced]) => ({
      name: labelOf(name),
      cost: mandateCost(result, priced!, name === "budget", unitNotation(declarationOf(name)?.unit)),
      price: priced!.shadowPrice,
    }));
  const priced = [...limits, ...rules, ...caps];
  const slack = priced.filter(({ price }) => price === 0);
  const binding = [
    ...priced.filter(({ price }) => price !== 0),
    ...Object.entries(portfolio.atBounds)
      .filter(([, assets]) => assets.length > 0)
      .map(([name, assets]) => ({ name: labelOf(name), cost: `Reached by ${listSome(assets, 5)}.` })),
    ...(portfolio.isFull ? [{ name: labelOf("max_assets"), cost: "Reached." }] : []),
  ];
  const lines = (items: typeof binding): VNode[] =>
    items.map(({ name, cost }, index) => (
      <p class="cost" key={index}>
        <strong>{name}.</strong> {cost}
      </p>
    ));
  return (
    <section aria-label="What binds">
      <h2>What binds, and at what cost</h2>
      {binding.length === 0 && <p class="hint">No limit, rule or bound on a weight holds this portfolio back.</p>}
      {lines(binding)}
      {slack.length > 0 && (
        <Fold look="more" id="slack" title={`${slack.length} met with room to spare`}>
          {lines(slack)}
        </Fold>
      )}
    </section>
  );
}

export function ProofView({ session, result }: ResultProps): VNode {
  const { inputs, portfolio } = result;
  const { status, value, bound, gap, method, iterations, scenarios, notes } = portfolio;
  const figure = (number: number): string => show(number, notationOf(inputs.objective.measure, portfolio.basis), 8);
  const largest = Math.max(...scenarios.map(({ share }) => Math.abs(share)));
  return (
    <>
      <section aria-label="Proof">
        <Message tone={status === "optimal" ? "success" : "problem"}>
          <p>
            <strong>{verdictOf(result)}.</strong> {describeProof(result)}
          </p>
        </Message>
        <Table
          title="Proof"
          headings={[
            criterionTitle(inputs.objective, portfolio),
            `Value ${periodOf(inputs.objective, portfolio.periodsPerYear)}`,
          ]}
          rows={[
            ["This portfolio", figure(value)],
            ["No portfolio can beat", figure(bound)],
            ["Gap between the two", Number.isFinite(gap) ? show(Math.abs(gap), "plain", 2).replace("E", "e") : "∞"],
            ["Method", `${METHODS[method]}, ${iterations} ${method === "branch" ? "nodes" : "steps"}`],
          ]}
        />
        <p class="hint">The proof is for these data. It says nothing of the future.</p>
      </section>
      <Prices session={session} result={result} />
      {scenarios.length > 0 && (
        <section aria-label="Scenarios that matter most" class="bars">
          <h2>Scenarios that matter most</h2>
          <p class="hint">
            A change in these rows would move the answer's value furthest.
            {portfolio.steps.length > 0 && " Their returns are as your estimates have them, and not as they happened."}
          </p>
          <Table
            title="Scenarios that matter most"
            headings={["Scenario", "Return", "Dual weight"]}
            rows={scenarios.map(({ label, share, return: earned }) => [
              label,
              returnText(portfolio, earned),
              <Bar value={share} largest={largest} text={showWeight(share)} />,
            ])}
          />
        </section>
      )}
      <section aria-label="Notes">
        <h2>Notes</h2>
        <p class="hint">{notes.map((note) => noteText(note, session.form)).join(" ")}</p>
      </section>
    </>
  );
}
