import type { VNode } from "preact";
import type { Ranges } from "../../../functions/outlook";
import { showFixed, showWeight } from "../../../workbook/numbers";
import { addAverage } from "../../compare/average";
import { optionValue } from "../../form/form";
import { isMatrix } from "../../form/options";
import { count, describeLuck } from "../../preview/words";
import { Button, focusSoon } from "../controls/buttons";
import { Fold } from "../controls/fields";
import { Interval, Table } from "../controls/table";
import { OptionGrid } from "../setup/option-field";
import type { ResultProps } from "./portfolio";
import { Awaited, Cautions } from "./waiting";

const ROWS_SHOWN = 10;

const whole = (weight: number): string => showFixed(Math.round(100 * weight) / 100, "percent", 0);

function RangeTable({ session, result, ranges }: ResultProps & { readonly ranges: Ranges }): VNode {
  const { names, weights, average, low, high, draws, warnings } = ranges;
  const size = (asset: number): number => Math.abs(weights[asset]);
  const moving = [...names.keys()]
    .filter((asset) => weights[asset] || Math.abs(average[asset]) >= 5e-4)
    .sort((first, second) => size(second) - size(first) || average[second] - average[first]);
  const scale = moving.flatMap((asset) => [low[asset], high[asset], weights[asset]]);
  const [least, most] = [Math.min(0, ...scale), Math.max(0, ...scale)];
  return (
    <>
      <Table
        title="Ranges of the weights"
        most={ROWS_SHOWN}
        headings={["Asset", "Weight", "In 9 of 10 draws", "Average"]}
        rows={moving.map((asset) => [
          names[asset],
          showWeight(weights[asset]),
          <>
            {`${whole(low[asset])} to ${whole(high[asset])}`}
            <Interval from={low[asset]} to={high[asset]} mark={weights[asset]} least={least} most={most} />
          </>,
          showWeight(average[asset]),
        ])}
      />
      <p class="hint">
        Solved again on {count(draws, "sample")} drawn from the same data. {describeLuck(result, ranges)} The average is
        not optimal on the data.
      </p>
      <Cautions session={session} warnings={warnings} />
      <div class="links">
        <Button
          disabled={Boolean(session.previewer.preview.progress)}
          onClick={(button) => (focusSoon(button, "[role=tab][aria-selected=true]"), addAverage(session, ranges))}
        >
          Use the average
        </Button>
      </div>
    </>
  );
}

/** Each draw is a solve, so the ranges are worked out only while they are asked for. */
export function WeightRanges({ session, result }: ResultProps): VNode {
  const { form, previewer } = session;
  const { showsRanges } = previewer;
  const isAssumed = isMatrix(form);
  function toggle(): void {
    previewer.showsRanges = !showsRanges;
    previewer.look("portfolio");
  }
  return (
    <div class="stack ranges">
      <Button look="link" onClick={toggle}>
        {showsRanges ? "Hide the ranges" : "How sure are these weights?"}
      </Button>
      {showsRanges && isAssumed && <OptionGrid session={session} names={["history"]} />}
      {showsRanges &&
        (isAssumed && !optionValue(form, "history") ? (
          <p class="hint">
            Say how much evidence the assumptions rest on, such as 30 for thirty years of yearly figures.
          </p>
        ) : (
          <Awaited
            session={session}
            extra={previewer.preview.ranges}
            doing="Redrawing the history"
            action="Find the ranges"
          >
            {(ranges) => <RangeTable session={session} result={result} ranges={ranges} />}
          </Awaited>
        ))}
      {showsRanges && (
        <Fold look="more" id="ranges" title="How the samples are drawn">
          <OptionGrid session={session} explained names={isAssumed ? ["draws"] : ["draws", "history", "block"]} />
        </Fold>
      )}
    </div>
  );
}
