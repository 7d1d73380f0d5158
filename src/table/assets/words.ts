// What the headings and labels in a list of positions say, in the languages that brokers most often use.
import { withoutAccents } from "../../cells/text/date";
import { tidy } from "../../cells/text/number";

const plainly = (text: string): string => withoutAccents(tidy(text.slice(0, 120))).replace(/[_\s]+/g, " ");

const says =
  (...patterns: RegExp[]) =>
  (text: string): boolean => {
    const plain = plainly(text);
    return patterns.some((pattern) => pattern.test(plain));
  };

/** "holding" is a size that may be in shares or in money. "other" is never the size of a position, nor its price. */
export type Role = "weight" | "value" | "quantity" | "price" | "holding" | "other";

const namesCost = says(
  /cost|basis|\bbook|purchas|paid|invested|acqui|\bavg|average|\bbuy|bought|\bopen|entry|initial|original|\bstart|break.?even|\bbep\b|\bgak\b/,
  /einstand|kauf|anschaffung|revient|\bpru\b|achat|compra|carico|medio|aankoop|kostprijs|anskaff|inkop|\bgav\b|custo|取得|成本/,
);
const namesChange = says(
  /gain|loss|profit|p ?[&/] ?l|\bpnl|\bg\/l|chang|chng|\bchg|\bdiff|return|perf|reali[sz]ed|\bday|\+\/-|\bprev|prior|beginning|yesterday/,
  /gewinn|verlust|\bguv|\bg\/v|anderung|entwicklung|vortag|rendit|(?:plus|moins).?val|latent|\bvar\b|varia[tcz]|ganancia|perdida|utile|winst|verlies|resulta|rendement|avkastning|損益|盈亏/,
);
const namesOtherFigure = says(
  /yield|income|dividend|interest|accrued|coupon|\bfees?\b|expense|ratio\b|rating|\brate\b|\bfx\b|\bmult|volume|outstanding|52|\bhigh|\blow\b|\bp\/e\b|\bbeta|duration|maturity|strike/,
  /\bdate\b|datum|^(?:account|acct|konto|depot)(?: ?(?:number|no\.?|nr\.?|nummer|id|#))?$|cusip|sedol|\bwkn|\bisin|\bid\b|^(?:#|no\.?|nr\.?|rank)$|devisen|wechselkurs/,
);

const ROLES: readonly (readonly [Role | undefined, (heading: string) => boolean])[] = [
  ["other", (heading) => namesCost(heading) || namesChange(heading) || namesOtherFigure(heading)],
  ["weight", says(/%|weight|percent|\bpct|allocation|gewicht|\banteil\b|poids|\bpeso|weging|\bandel\b|比率/)],
  // This is a fund's price as often as a position's worth.
  [undefined, says(/net asset value/)],
  ["quantity", says(/(?:face|par|nominal) (?:value|amount)|nennwert/)],
  ["value", says(/kurswert|koerswaarde/)],
  ["price", says(/price|\bnav\b|(?:per|\/) ?(?:share|unit)|unit value|liquidativ|kurs\b|preis|\bcours\b|\bprix|precio|prezzo|preco|koers|cotiza|cotacao|\bpris\b|単価|現在値/)],
  ["quantity", says(/quantit|\bqty|shares|\bunits|stuck|stueck|\bstk|anzahl|anteile|menge|nominal|\bqte|nombre de|cantidad|titulos|aantal|\bantal|数量|株数/)],
  ["value", says(/value|\bval\b|\bmv\b|worth|valuation|market cap|wert\b|valeur|valor|waarde|va?erdi|varde|wartosc|評価額|市值/)],
  ["price", says(/^(?:last|close|closing|mark|quote|bid|current|latest|aktuell|dernier|ultimo)$/)],
  ["holding", says(/amount|position|holding|\bheld|balance|total|bestand|betrag|montant|import[eo]|saldo/)],
]; // prettier-ignore

export const roleOf = (heading: string): Role | undefined => ROLES.find(([, test]) => test(heading))?.[0];

/** The very word that a message asks the user to write over a column. */
export const declares = (heading: string, role: Role): boolean => plainly(heading) === role;

export const namesMarketCap = says(/market cap/);
export const namesSide = says(/^(?:side|direction|long ?\/ ?short|buy ?\/ ?sell|action|(?:transaction|trade) type)$/);
export const namesTarget = says(/target|model|proposed|desired|\bziel|\bsoll|cible|objetivo/);
export const namesLocalCurrency = says(/\blo[ck]al|native|fremdwahrung/);
export const namesPence = says(/pence|\(p\)|\bgbx\b/);
export const namesTicker = says(/symbol|ticker|\bepic\b|^code$/);
export const namesDescription = says(/^(?:(?:asset|fund|security|company|investment) )?(?:name|description)$/);

/** A heading of a table of trades, which some downloads put below the positions. */
export const namesTransactions = says(/^(?:trade|settlement|transaction|run) (?:date|type)$|^date\/time$/);

const TOTAL =
  "(?:sub-?)?tota(?:ls?|le|les|al|lt|ux)|sum|(?:zwischen|gesamt)?summe|gesamt(?:wert|bestand)?|depotwert|somme|summa|suma|razem|yhteensa|合計|合计|总计";

/** A label that can only be a total's. */
export const isTotal = says(
  new RegExp(`^(?:(?:grand|account|portfolio|overall|positions?) )?(?:${TOTAL})(?: (?:value|portfolio|account))?:?$`),
);

/** A label that may be a total's, or a fund's: "Total Bond Market". */
export const mentionsTotal = says(new RegExp(`(?:^|\\P{L})(?:${TOTAL})(?!\\p{L})`, "u"));

const CURRENCIES = "usd|eur|gbp|gbx|chf|jpy|cad|aud|nzd|hkd|sgd|cny|inr|sek|nok|dkk|pln|czk|zar|brl|mxn";

export const isCurrency = says(new RegExp(`^(?:${CURRENCIES})$`));

/** The currency that an amount in text is marked with, as in "USD 12.50". */
export const currencyIn = (text: string): string | undefined =>
  new RegExp(`\\b(?:${CURRENCIES})\\b|\\p{Sc}`, "iu").exec(text)?.[0].toUpperCase();

/** A label that can only be cash. */
export const isCash = says(
  new RegExp(`^\\W*(?:(?:${CURRENCIES}) ?)?(?:cash|${CURRENCIES})(?: (?:balance|${CURRENCIES}))?\\W*$`),
);

/** A label of cash, unless the row has a price other than 1. American money-market funds have tickers that end in XX. */
export const mentionsCash = says(
  /\bcash\b(?! ?(?:flow|cows))|money m(?:arke|k)t|\bsweep|\bfdic|deposit\b|pending activity|uninvested|settlement fund|core position|^[a-z]{3}xx\**$|^fcash/,
  /liquidit[aey]|barmittel|bargeld|guthaben|kontostand|(?:verrechnungs|geld)konto|tagesgeld|especes|tresorerie|efectivo|contant|\bkas(?:se|sa)?\b|likvid|現金|现金/,
);

export const mentionsBond = says(/\d ?%|\b(?:treasury|gilt|notes?|bonds?|anleihe)\b.*\d\d/);
