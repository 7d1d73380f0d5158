// How far the weights would move on another history like this one.
import { counted } from "../../cells/say";
import { readNumberOption } from "../../functions/arguments/option-values";
import { rangesOfAnalysis } from "../../functions/outlook";
import type { Pack, Solved } from "../pack";
import { plainWords } from "../plain-words";
import { amountOf, objectiveName } from "../words";
import { affordableSolves, TOO_LARGE } from "./effort";
import { isNegligible, lines, number, type Block, type Section } from "./grid";
import { shareCell } from "./holdings";
import { table } from "./table";

const title = "How sure the weights are";
const [MOST_DRAWS, FEWEST_DRAWS] = [200, 40];
const MOST_ASSETS = 15;

function rangeTable(pack: Pack, { name, analysis, audit }: Solved, draws: number): Block[] {
  const options = { ...analysis.options, history: pack.options.history, block: pack.options.block };
  const ranges = rangesOfAnalysis({ ...analysis, options }, { draws }, pack.onProgress);
  const { names, weights, low, high, held, promised, delivered, warnings, breaches } = ranges;
  const size = (asset: number): number => Math.max(Math.abs(low[asset]), Math.abs(high[asset]));
  const moving = [...names.keys()]
    .filter((asset) => !isNegligible(weights[asset]) || !isNegligible(size(asset)))
    .sort((a, b) => Math.round(1e9 * (Math.abs(weights[b]) - Math.abs(weights[a]))) || size(b) - size(a));
  const amount = (value: number): string => amountOf(analysis, analysis.problem.objective, value, 3);
  const notes = [
    moving.length > MOST_ASSETS && `Not listed: ${counted(moving.length - MOST_ASSETS, "smaller holding")}.`,
    Number.isFinite(delivered) &&
      `On average ${objectiveName(analysis)} was ${amount(promised)} on the draw that the weights were chosen on, and ${amount(delivered)} when they were then judged on the original ${analysis.table.steps.length > 0 || !analysis.table.history ? "estimates" : "data"}.`,
  ];
  return table(
    [pack.solved.length > 1 ? name : "Asset", "Weight", "Low (5%)", "High (95%)", "Draws held"],
    moving.slice(0, MOST_ASSETS).map((asset) => ({
      label: names[asset],
      cells: [
        { ...shareCell(weights[asset]), style: "result", audited: { portfolio: audit, figure: { assets: [asset] } } },
        ...[low, high].map((values) => shareCell(values[asset])),
        number(held[asset], "0%"),
      ],
    })),
    [
      ...lines(notes.filter(Boolean).join(" ")),
      // The breaches are those of the draws' average, which is not shown.
      ...warnings
        .filter((warning) => !breaches.includes(warning))
        .flatMap((warning) => lines(plainWords(warning, names), "caution")),
    ],
  );
}

export function rangesSection(pack: Pack): Section {
  const { basis, solved, options } = pack;
  const { history } = basis.table;
  if (!history && !options.history)
    return { title, blocks: [], leftOut: ["Assumptions do not say how much evidence they rest on."] };
  const rows = readNumberOption(options, "history") ?? history!.count;
  const analyses = solved.map(({ analysis }) => analysis);
  const affordable = Math.min(10 * Math.floor(affordableSolves(analyses, rows) / 10), MOST_DRAWS);
  if (!options.draws && affordable < FEWEST_DRAWS) return { title, blocks: [], leftOut: [TOO_LARGE] };
  const draws = options.draws ? readNumberOption(options, "draws") : affordable;
  return {
    title,
    introduction: `The problem was solved again on ${counted(draws, "sample")} drawn at random from the ${basis.table.steps.length > 0 || !history ? "estimates" : "data"}. Each weight fell between its low and its high in 9 draws of 10. A wide range means that the data does not settle that weight.`,
    blocks: solved.flatMap((portfolio) => rangeTable(pack, portfolio, draws)),
  };
}
