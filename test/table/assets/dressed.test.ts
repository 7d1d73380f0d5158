// A clean list of positions, dressed at random as a broker might, is read right or refused: never misread.
import fc from "fast-check";
import { CellError } from "../../../src/cells/cell-error";
import { packRange } from "../../../src/cells/pack";
import { readWeights } from "../../../src/functions/arguments/weights";

const NAMES = ["Oak", "Elm", "Ash", "Fir", "Yew", "Box"];
const COLUMNS = ["name", "description", "account", "quantity", "price", "value", "paid", "cost", "gain", "day"];
const HEADINGS = {
  english: "Symbol,Description,Account,Quantity,Last price,Market value,Average cost,Cost basis,Gain/loss,Day change",
  german: "Kürzel,Bezeichnung,Depot,Stück,Kurs,Kurswert,Einstandskurs,Einstandswert,Gewinn,Veränderung",
  french: "Code,Libellé,Compte,Quantité,Cours,Valorisation,PRU,Prix de revient,+/- values,Var. jour",
  unknown: "Tunnus,Nimi,Tili,Kpl,Hinta,Arvo,Keskihinta,Hankinta,Tuotto,Muutos",
};
const cents = (min, max) => fc.integer({ min, max }).map((count) => count / 100);
const position = fc.record({
  asset: fc.nat(NAMES.length - 1),
  quantity: fc.integer({ min: 2, max: 5000 }),
  price: cents(200, 90000),
  growth: cents(50, 180),
  move: cents(-300, 300),
});
const dress = fc.record({
  language: fc.constantFrom(...Object.keys(HEADINGS)),
  order: fc.shuffledSubarray(COLUMNS, { minLength: COLUMNS.length }),
  dropped: fc.subarray(["description", "account", "price", "paid", "cost", "gain", "day"]),
  style: fc.constantFrom("number", "dollar", "euro"),
  isPence: fc.boolean(),
  cash: fc.option(cents(100, 5000000)),
  hasPreamble: fc.boolean(),
  hasTotal: fc.boolean(),
  hasFootnote: fc.boolean(),
  blanksAreZeros: fc.boolean(),
});

function written(amount, style) {
  const digits = (locale) => Math.abs(amount).toLocaleString(locale, { minimumFractionDigits: 2 });
  if (style === "number") return Number(amount.toFixed(2));
  if (style === "euro") return `${amount < 0 ? "-" : ""}${digits("de-DE")} €`;
  return amount < 0 ? `($${digits("en-US")})` : `$${digits("en-US")}`;
}

function dressed(positions, { language, order, dropped, style, isPence, cash, ...has }) {
  const money = (amount) => written(Number(amount.toFixed(2)), style);
  const rows = positions.map(({ asset, quantity, price, growth, move }) => {
    const paid = Number((price / growth).toFixed(2));
    return {
      ...{
        name: NAMES[asset].toUpperCase(),
        description: `${NAMES[asset]} Total Return Fund`,
        account: 40021,
        quantity,
      },
      ...{ price: money(isPence ? 100 * price : price), value: money(quantity * price), paid: money(paid) },
      ...{ cost: money(quantity * paid), gain: money(quantity * (price - paid)), day: money(quantity * move) },
    };
  });
  const whole = positions.reduce((sum, { quantity, price }) => sum + quantity * price, cash ?? 0);
  if (cash) rows.push({ name: "Cash", value: money(cash) });
  if (has.hasTotal) rows.push({ name: "Total", value: money(whole) });
  const shown = order.filter((column) => !dropped.includes(column));
  const titles = HEADINGS[language].split(",");
  const header = Object.fromEntries(COLUMNS.map((column, at) => [column, titles[at]]));
  const remark = (text, isShown) => (isShown ? [{ [shown[0]]: text }, {}] : []);
  const all = [
    ...remark("Positions at 31 March", has.hasPreamble),
    header,
    ...rows,
    ...remark("Prices may be delayed.", has.hasFootnote),
  ];
  const cells = all.map((row) => shown.map((column) => row[column] ?? (has.blanksAreZeros ? 0 : null)));
  return { range: packRange(cells, !has.blanksAreZeros), whole };
}

test("a dressed list gives the clean list's weights, and only unknown headings may be refused", () => {
  const universe = { names: NAMES, kept: [...NAMES.keys()], columns: [], width: 0 };
  let [unknown, refused] = [0, 0];
  fc.assert(
    fc.property(fc.array(position, { minLength: 2, maxLength: 9 }), dress, (positions, how) => {
      const { range, whole } = dressed(positions, how);
      unknown += how.language === "unknown";
      let weights;
      try {
        weights = readWeights(range, { universe }, "holdings");
      } catch (error) {
        if (!(error instanceof CellError) || how.language !== "unknown") throw error;
        refused++;
        return;
      }
      NAMES.forEach((_, at) => {
        const worth = positions.reduce((sum, { asset, quantity, price }) => sum + (asset === at) * quantity * price, 0);
        expect(weights[at]).toBeCloseTo(worth / whole, 7);
      });
    }),
    { seed: Number(process.env.SEED ?? 7), numRuns: Number(process.env.RUNS ?? 400) },
  );
  expect(refused).toBeLessThan(0.7 * unknown);
});
