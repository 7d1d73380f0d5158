// Invented lists, laid out as brokers export theirs. Each holds 4,000 of Oak, 3,000 of Elm and 2,000 of Ash.
import Papa from "papaparse";
import { packRange } from "../../../src/cells/pack";
import { readWeights } from "../../../src/functions/arguments/weights";
import { expectRefusal } from "../../functions/tables";

const names = ["Oak", "Elm", "Ash"];

function cellsOf(text) {
  const rows = Papa.parse(text.replace(/^ +/gm, ""), { delimiter: text.includes(";") ? ";" : "," }).data;
  const width = Math.max(...rows.map(({ length }) => length));
  const cell = (each = "") => (/^-?\d+(?:\.\d+)?$/.test(each) && !text.includes(";") ? Number(each) : each || null);
  return rows.map((row) => Array.from({ length: width }, (_, column) => cell(row[column])));
}

function read(text, more = {}) {
  const table = { universe: { names, kept: [0, 1, 2], columns: [], width: 0 }, notes: [], warnings: [], ...more };
  const weights = [...readWeights(packRange(cellsOf(text), true), table, "holdings")];
  return { weights, notes: table.notes.join(" "), warnings: table.warnings.join(" ") };
}

const expectShares = (weights, whole) =>
  [4000, 3000, 2000].forEach((value, at) => expect(weights[at]).toBeCloseTo(value / whole, 9));

test.each([
  ["two accounts, a sweep fund and footnotes", 10000,
   `Account Number,Account Name,Symbol,Description,Quantity,Last Price,Last Price Change,Current Value,Today's Gain/Loss Dollar,Percent Of Account,Cost Basis Total,Average Cost Basis,Type
    Z1,Joint,SPAXX**,HELD IN MONEY MARKET,,,,"$1,100.00",,21.57%,,,Cash
    Z1,Joint,OAK,OAK FUND,50,$80.00,+$0.40,"$4,000.00",+$20.00,78.43%,"$3,500.00",$70.00,Cash
    Z2,IRA,ELM,ELM FUND,120,$25.00,-$0.10,"$3,000.00",-$12.00,60.00%,"$3,600.00",$30.00,Cash
    Z2,IRA,ASH,ASH FUND,16,$125.00,+$1.00,"$2,000.00",+$16.00,40.00%,--,--,Cash
    Z2,IRA,Pending Activity,,,,,($100.00),,,,,

    "The data in this file is for information only, and may be delayed by 15 minutes."
    Date downloaded 03/31/2025`],
  ["a table per account, each with cash and a total", 10000,
   `Positions for All-Accounts as of 04:00 PM ET

    Individual ...123
    Symbol,Description,Qty (Quantity),Price,Price Chng %,Mkt Val (Market Value),Day Chng $,Cost Basis,% of Acct
    OAK,OAK FUND,25,$80.00,0.5%,"$2,000.00",$10.00,"$1,000.00",36.36%
    ELM,ELM FUND,120,$25.00,-1%,"$3,000.00",-$30.00,"$2,000.00",54.55%
    Cash & Cash Investments,--,--,--,--,$500.00,$0.00,--,9.09%
    Account Total,--,--,--,--,"$5,500.00",-$20.00,"$3,000.00",--

    Roth ...456
    Symbol,Description,Qty (Quantity),Price,Price Chng %,Mkt Val (Market Value),Day Chng $,Cost Basis,% of Acct
    OAK,OAK FUND,25,$80.00,0.5%,"$2,000.00",$10.00,"$1,000.00",44.44%
    ASH,ASH FUND,16,$125.00,1%,"$2,000.00",$20.00,N/A,44.44%
    Cash & Cash Investments,--,--,--,--,$500.00,$0.00,--,11.11%
    Account Total,--,--,--,--,"$4,500.00",$30.00,"$1,000.00",--`],
  ["trades below the positions", 10000,
   `Account Number,Investment Name,Symbol,Shares,Share Price,Total Value,
    11,Oak Total Market,OAK,50,80,4000,
    11,Elm,ELM,120,25,3000,
    11,Ash,ASH,16,125,2000,
    11,Federal Settlement,VMFXX,1000,1,1000,

    Account Number,Trade Date,Settlement Date,Transaction Type,Investment Name,Symbol,Shares
    11,2025-01-02,2025-01-03,Buy,Oak Total Market,OAK,10`],
  ["tax lots under their summaries", 9000,
   `Statement,Data,Period,March 2025
    Open Positions,Header,DataDiscriminator,Currency,Symbol,Quantity,Mult,Cost Price,Cost Basis,Close Price,Value,Unrealized P/L
    Open Positions,Data,Summary,USD,OAK,50,1,70,3500,80,4000,500
    Open Positions,Data,Lot,USD,OAK,50,1,70,3500,80,4000,500
    Open Positions,Data,Summary,USD,ELM,120,1,30,3600,25,3000,-600
    Open Positions,Data,Summary,USD,ASH,16,1,100,1600,125,2000,400
    Open Positions,Total,,USD,,,,,8700,,9000,300`],
  ["local values beside converted ones", 10000,
   `Product,Symbol/ISIN,Amount,Closing,Local value,,Value in EUR
    CASH & CASH FUND & FTX CASH (EUR),,,,EUR,"1000,00","1000,00"
    OAK INC,OAK,50,"100,00",USD,"5000,00","4000,00"
    ELM NV,ELM,120,"25,00",EUR,"3000,00","3000,00"
    ASH AG,ASH,16,"125,00",EUR,"2000,00","2000,00"`],
  ["pence, below a summary", 9000,
   `Client Number:,1234567
    Stock value:,"9,000.00"
    Code,Stock,Units held,Price (pence),Value (£),Cost (£),Gain/loss (£),Gain/loss (%)
    OAK,Oak plc,"5,000",80.00,"4,000.00","3,000.00","1,000.00",33.33
    ELM,Elm plc,120,"2,500.00","3,000.00","3,100.00",-100.00,-3.23
    ASH,Ash plc,160,"1,250.00","2,000.00","1,000.00","1,000.00",100
    ,Totals,,,"9,000.00","7,100.00","1,900.00",26.76`],
  ["pence and pounds, with no values", 9000, `Symbol,Qty,Price\nOAK.L,5000,80p\nELM.L,120,£25.00\nASH.L,160,"1,250p"`],
  ["German, with a bond per 100", 10000,
   `Depotübersicht;31.03.2025
    Stück/Nom.;Bezeichnung;WKN;Akt. Kurs;Diff. abs;Wert in EUR;Kaufkurs in EUR;Kaufwert in EUR
    5.000;Oak;123456;80,00;0,10;4.000,00;95,00;4.750,00
    120;Elm;A1B2C3;25,00;-0,20;3.000,00;20,00;2.400,00
    16;Ash;654321;125,00;1,00;2.000,00;100,00;1.600,00
    ;Verrechnungskonto;;;;1.000,00;;
    Depotwert;;;;;10.000,00;;8.750,00`],
  ["unknown headings, where value less cost is the gain", 9000,
   `Nimi,Kpl,Hankintahinta,Hankinta-arvo,Hinta,Arvo,Tuotto
    Oak,50,70.5,3525,80,4000,475\nElm,120,20.25,2430,25,3000,570\nAsh,16,100.5,1608,125,2000,392`],
  ["subtotals above their classes", 9000,
   `Holding,Shares,Price,Market value\nEquities,,,7000\nOak,50,80,4000\nElm,120,25,3000\nBonds,,,2000\nAsh,16,125,2000`],
  ["headings on two rows", 9000, `,Book,Market\nSymbol,Value,Value\nOak,1,4000\nElm,2,3000\nAsh,3,2000`],
  ["percent with no sign", 10000, `Ticker,Weight\nOak,40\nElm,30\nAsh,20\nCash,10\nTotal,100`],
  ["a target beside the values", 9000, `Ticker,Target %,Value\nOak,50,4000\nElm,25,3000\nAsh,25,2000`],
  ["a watch list with trade dates and market capitalisations", 9000,
   `My portfolio\nSymbol,Current Price,Market Cap,Trade Date,Purchase Price,Quantity
    Oak,80,9000000,20240102,70,50\nElm,25,700000,20240102,30,120\nAsh,125,80000,20240102,100,16`],
  ["totals of the cash, of the rest and of one name", 10000,
   `Symbol,Value\nOak,4000\nElm,3000\nOak Total,4000\nAsh,2000\nTotal cash,1000\nTotal investments,9000`],
  ["a column per asset", 9000, `,Oak,Elm,Ash\nShares,50,120,16\nPrice,80,25,125`],
])("%s", (_, whole, text) => {
  const { weights, warnings } = read(text);
  expectShares(weights, whole);
  expect(warnings).toBe("");
}); // prettier-ignore

test.each([
  [`Symbol,Side,Value\nOak,Long,4000\nElm,Short,3000`, /"Short" for Elm/],
  [`Symbol,Cost basis\nOak,3500\nElm,3600`, /only "Cost basis"/],
  [`Symbol,Quantity,Average cost,Gain\nOak,50,70,500\nElm,120,30,-600`, /no price for "Oak" and "Elm"/],
  [`Symbol,Amount\nOak,50\nElm,120`, /"Amount".*"Value" for money, "Quantity" for shares/],
  [`Nimi,Kpl,A,B,C,D\nOak,50,70.5,3525,80,4000\nElm,120,20.25,2430,25,3000`, /does not show which column/],
  [`Symbol,Currency,Qty,Price,Value\nOak,USD,50,80,4000\nElm,EUR,120,25,3000`, /USD and EUR/],
  [`Symbol,Name,Qty,Price\nOak,Treasury 4.5% 2030,5000,98.5\nElm,Elm,120,25`, /per 100/],
  [`Symbol,Value\nOak,4000\nElm,N/A`, /"N\/A" for Elm/],
  [`Symbol,Value\nOak,4000\nEml,1000`, /1 position not in the data, 20% of the whole.*Did you mean "Elm"/],
  [`Symbol,Weight\nOak,0.25\nElm,0.25\nLarch,0.5`, /50% of the whole: "Larch"/],
  [`Symbol,Name,Qty,Price,Value\nOak,Oak,50,80,4000\nCSH,Cash Converters,50,80,4000`, /"CSH"/],
  [`Symbol,Qty,Price,Value\nOak,50,80,4000\nSymbol,Coupon,Value,Yield\nElm,4,3000,5`, /other headings in row 3/],
])("asks or refuses %#", (text, pattern) => expectRefusal(() => read(text), pattern));

test("a ticker in brackets names its asset, but another word there does not", () => {
  expectShares(read(`Name,Value\nOak Fund (OAK),4000\nElm Fund (NYSE:ELM),3000\nAsh Fund (ASH),2000`).weights, 9000);
  expectRefusal(() => read(`Name,Value\nOak,4000\nTimber Fund (Elm),3000`), /"Timber Fund \(Elm\)"/);
});

test("quantities take the data's last prices, and the notes say so", () => {
  const { weights, notes } = read(`Symbol,Shares\nOak,50\nElm,120\nAsh,16\nCash,1000`, { lastPrices: [80, 25, 125] });
  expectShares(weights, 10000);
  expect(notes).toMatch(/names from "Symbol", quantities from "Shares" at the data's last prices; 3 positions; cash/);
});

test.each([
  ["sell", 12000],
  ["ignore", 10000],
])("others %s", (others, whole) =>
  expectShares(read(`Symbol,Value\nOak,4000\nLarch,2000\nElm,3000\nAsh,2000\nCash,1000`, { others }).weights, whole),
);

test("a total that does not add up, and cash above the headings, are warned of", () => {
  expect(read(`Symbol,Value\nOak,4000\nElm,3000\nTotal,9000`).warnings).toMatch(/is 9000.*come to 7000/);
  expect(read(`Total cash:,500\nSymbol,Value\nOak,4000\nElm,3000`).warnings).toMatch(/"Total cash:".*not counted/);
});
