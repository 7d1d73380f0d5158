// What a heading or a row's label says about the cells that go with it.
import { monthOf, withoutAccents } from "../../cells/text/date";
import { tidy } from "../../cells/text/number";

const plainly = (title: string): string => tidy(title.slice(0, 100)).replace(/[_\s]+/g, " ");

/** The last heading in its plain form, kept because each heading goes through several tests in turn. */
let last = { title: "", plain: "" };

const says =
  (pattern: RegExp) =>
  (title: string): boolean =>
    pattern.test(title === last.title ? last.plain : (last = { title, plain: plainly(title) }).plain);

/** Headings of dates or row numbers that are never the name of an asset. */
export const namesRows = says(
  /^(?:(?:trade |trading |price |as ?of |start |end |value |nav |observation )?dates?(?: ?time| ?\(.*\))?|datum|fecha|data|дата|日付|日期|날짜|time ?stamp|(?:dly|mth)?caldt|datadate|y{2,4}[-/]?mm(?:[-/]?dd)?|(?:period|year|month|week|quarter)(?: end(?:ing|ed)?)?|période|periode|periodo|jahr|monat|woche|année|mois|año|mes|(?:scenario|szenario|state|row|obs|observation|trial|simulation|path|sample|draw)(?: ?(?:id|no\.?|number|#))?|#|no\.|nr\.?|s\.? ?no\.?|unnamed: ?0|level 0)$/,
);

/** Headings of row numbers that may also name an asset: T is a ticker, and "Index" may hold prices. */
export const mayNameRows = says(/^(?:t|n|i|s|x|id|no|index|day|tag|jour|time|step|run|sim|case)$/);

/** Headings of a column that lists assets. */
export const namesAssets = says(/^(?:asset(?: class)?|fund|stock|security|holding|ticker|symbol|etf)s?(?: name)?$/);

/** Above the size of each position in a list of holdings. */
export const namesPositionSize = says(
  /^(?:quantity|qty\.?|(?:no\.? of |number of )?(?:shares|units)(?: held)?|(?:market|current|total) value|cost basis)(?: ?\(.*\))?$/,
);

export const namesYears = says(/^(?:year|yr|jahr|année|año|ano|anno)$/);
export const namesMonths = says(/^(?:month|monat|mois|mes|mês|mese)$/);
export const namesQuarters = says(/^(?:quarter|qtr|quartal)$/);
export const namesDays = says(/^(?:day|tag|jour|día|dia|giorno)$/);

export const namesProbabilities = says(
  /^(?:scenario )?(?:prob\.?|probs|probabilit\p{L}+|probabilidade?|wahrscheinlichkeit|likelihood)(?: ?\(.*\)| ?%)?$/u,
);
export const mayNameProbabilities = says(/^(?:p|pr|p\(.*\)|(?:scenario )?weights?)$/);

export const namesRemarks = says(/^(?:notes?|comments?|remarks?|source|description|memo)$/);

export const namesCash = says(
  /cash|risk.?(?:free|less)|money|deposit|savings|bills?\b|liquid|uninvested|kasse|bargeld|tagesgeld|espèces|trésorerie|monétaire|efectivo|caja|caixa|cassa|contant|barmittel|festgeld|geldmarkt|konto\b|account\b|checking|overnight|no.risk|現金|现金|현금|^(?:r ?fr?|mmf?|safe|bank|kas|kassa|zero|usd|eur|gbp|chf|jpy|cad|aud)(?: (?:usd|eur|gbp|chf|jpy|cad|aud|rate|asset|balance))?(?: ?\(.*\))?$/,
);

/** Headings that describe a column of numbers without naming its asset. */
export const namesNumbers = says(/^(?:values?|level|index (?:level|value)|obs value|wert|valeur|valor)$/);

/** Among factors, the return that the others are over. */
export const namesRiskFree = says(/^(?:r ?fr?|risk.?(?:free|less)(?: rate| return)?|t.?bills?)(?: ?\(.*\))?$/);

export const namesRate = says(/\b(?:rate|yield|sofr|libor|euribor|sonia|inflation)\b|%/);

const STATISTIC =
  "totals?|sum|mean|average|avg|median|volatility|vol|variance|st(?:an)?d?(?:ard)?\\.? ?dev(?:iation)?(?:\\.[ps])?|std|sd|" +
  "min(?:imum)?|max(?:imum)?|count|sharpe|sortino|skew(?:ness)?|kurtosis|cagr|ytd|weights?|weighting|expected|exp\\.?|" +
  "returns?|risk|sigma|mu|e[([]r[)\\]]|beta|alpha|drawdown|allocation|holdings?|fees?|expense|yield|cumulative|" +
  "summe|mittelwert|durchschnitt|rendite|risiko|volatilität|standardabweichung|gewicht(?:ung)?|" +
  "moyenne|rendement|risque|volatilité|écart.type|poids|promedio|media|rentabilidad|riesgo|volatilidad|peso|rendimento|" +
  "rischio|volatilità|retorno|risco|volatilidade|gemiddelde|risico|volatiliteit|weging|avkastning|σ|μ";

const QUALIFIER =
  "grand |sub-?|ann(?:\\.|ual(?:i[sz]ed)?)? |arithmetic |geometric |monthly |expected |erwartete |max(?:imum|\\.)? |" +
  "min(?:imum|\\.)? |current |target |portfolio |avg\\.? |average |mean |compound |historical |daily |" +
  "weekly |yearly |verwachte? ";

const AFTERWORD = "returns?|ratio|\\d{4}|attendue?|annuel(?:le)?|esperad[oa]|anual|attes[oa]|annu[oa]";

export const namesSummary = says(
  new RegExp(
    `^(?:\\d{4} )?(?:${QUALIFIER}){0,2}(?:${STATISTIC})(?: (?:${AFTERWORD})){0,2}(?: p\\.a)?[.:]?(?: ?\\(.*\\)| ?%)?$`,
  ),
);

/** Names of statistics that may also name a scenario, as "Average" does between "Good" and "Bad". */
export const mayNameScenario = says(
  /^(?:average|avg|median|min(?:imum)?|max(?:imum)?|expected(?: \(.*\))?|media|alpha|beta|sigma|risk|return)$/,
);

export const namesState = says(
  /^(?:boom|bust|normal|recession|depression|expansion|crash|bull|bear|base|good|bad|up|down|best|worst)(?: case| market)?$/,
);

export const namesCumulative = (title: string): boolean =>
  /(?:\b|_)cum(?:ulative|ulated)?(?:\b|_)|kumuliert|cumulé/i.test(title);

export const namesToDate = says(/\b[mqy]td\b|year.to.date|inception/);

/** "3 Months", "5Y". */
export const namesHorizon = says(/\b\d\d?[ -]?(?:[mwy]|mo|mth|yr|(?:week|month|year)s?)\b/);

/** "Week 3", "t4", "FY2020". */
export const namesPeriodByNumber = says(
  /^(?:p[eé]riod[eo]?|week|wk|month|day|year|yr|quarter|fy|woche|monat|jahr|semaine|mois|année|semana|mes|año|[qtwmy])\.? ?#?\d+$/,
);

/** "Scenario 12". */
export const namesScenarioByNumber = says(/^(?:s[cz][eé]nario|scen|state|obs|row|sim|trial|s)\.? ?#?\d+$/);

/** The month that a heading names and no more, from 1; or 0. */
export const monthNamed = (title: string): number => monthOf(withoutAccents(tidy(title)).replace(/\.$/, ""));
