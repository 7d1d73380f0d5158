// The headings that downloads give to the quotes of one asset.
import { withoutAccents } from "../../cells/text/date";
import { tidy } from "../../cells/text/number";

const WORDS = {
  adjusted:
    "adjclose adjusted adjustedclose adjustedprice adjprice closeadj adjclosing adjustednav totalreturnindex totreturnind " +
    "totreturnindexgrossdvds totreturnindexnetdvds bereinigterschlusskurs cierreajustado clotureajustee",
  close:
    "close closing closeprice closingprice closelast last lastprice pxlast price prices prc dlyprc mthprc prccd prccm nav settle " +
    "schluss schlusskurs kurs zuletzt cloture dernier cours cierre ultimo precio fechamento chiusura slot zamkniecie " +
    "priceclose trpriceclose trcloseprice trdprc1 officialclose kapanış stängning slutkurs sluttkurs slotkoers " +
    "закрытие 收盘 收盘价 終値 종가",
  return:
    "return returns ret dlyret mthret trt1m totalreturn dailyreturn monthlyreturn change% chg% %change %chg pctchange " +
    "chgpct1d rendite rendement rentabilidad",
  open:
    "open opening openprice pxopen openprc eroffnung erster ouverture apertura abertura otwarcie открытие 开盘 开盘价 始値 시가 " +
    "priceopen trpriceopen açılış öppning",
  high:
    "high highprice pxhigh askhi hoch plushaut maximo maxima massimo najwyzszy 最高 最高价 高値 고가 " +
    "pricehigh trpricehigh high1 yüksek högsta hoog",
  low:
    "low lowprice pxlow bidlo tief plusbas minimo minima najnizszy 最低 最低价 安値 저가 " +
    "pricelow trpricelow low1 düşük lägsta laag",
  volume:
    "volume vol pxvolume volumen wolumen umsatz stucke объем 成交量 出来高 거래량 " + "trvolume acvoluns hacim volym",
  mid: "mid midprice pxmid",
  bid: "bid bidprice pxbid sell verkauf vente venta sellprice sellingprice redemptionprice repurchaseprice geld geldkurs rucknahmepreis rachat",
  ask: "ask askprice pxask offer offerprice buy kauf achat compra buyprice buyingprice issueprice brief briefkurs ausgabepreis souscription",
  other:
    "change chg dividend dividends stocksplits splits capitalgains retx shrout openint openinterest " +
    "vwap turnover marketcap curmktcap adjopen adjhigh adjlow adjvolume divcash splitfactor dividendamount " +
    "splitcoefficient peratio sharesoutstanding mktcap",
};

export type Meaning = keyof typeof WORDS;

export const fieldKey = (text: string): string => withoutAccents(tidy(text.slice(0, 60))).replace(/[^\p{L}\d%]/gu, "");

const meanings = new Map(
  Object.entries(WORDS).flatMap(([meaning, words]) =>
    words.split(" ").map((word) => [fieldKey(word), meaning as Meaning]),
  ),
);

/** What may come with a field: "Return (%)", "Close (USD)", "4. close". */
const TRIMMING = /^\d\. |(?:\([^()]{0,20}\)|%)$/g;

export const meaningOf = (field: string): Meaning | undefined =>
  meanings.get(fieldKey(field)) ??
  (field.match(TRIMMING) ? meanings.get(fieldKey(field.replace(TRIMMING, ""))) : undefined);

/** The most words in the name of a field, as in "TOT_RETURN_INDEX_GROSS_DVDS". */
const MOST_WORDS = 5;
export const trimmed = (text: string): string => text.replace(/^[\s._:|,'"()[\]-]+|[\s._:|,'"([\]-]+$|['"]\)$/g, "");

/** Takes a field off the start or the end of a heading: "Oak.Close", "Close_Oak", "OakClose", or "Close" and no ticker. */
export function splitHeading(
  heading: string,
  side: "start" | "end",
  isField: (text: string) => boolean,
): { ticker: string; field: string } | undefined {
  if (isField(heading)) return { ticker: "", field: heading };
  const cuts = [...heading.slice(0, 200).matchAll(/[\s._:|,([-]+|(\p{Ll})(?=\p{Lu})/gu)].map(
    ({ index, 1: letter }) => index + (letter?.length ?? 0),
  );
  for (const cut of side === "end" ? cuts.slice(-MOST_WORDS) : cuts.slice(0, MOST_WORDS).reverse()) {
    const [before, after] = [heading.slice(0, cut), heading.slice(cut)];
    const [ticker, field] = side === "end" ? [before, after] : [after, before];
    if (isField(field)) return { ticker: trimmed(ticker), field: trimmed(field) };
  }
  return undefined;
}
