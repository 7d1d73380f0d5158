// Matches the names in a list to the assets, though a broker and a source of prices spell tickers differently.
import { tidy } from "../../cells/text/number";
import { isCurrency } from "./words";

/** The places of the assets that a text names: none, one, or several that share a name. */
export type AssetFinder = (text: string) => readonly number[];

const LONGEST_NAME = 200;
/** As in OAK.L, OAK LN Equity and NYSE:OAK. */
const EXCHANGE =
  /\.(?:l|de|f|pa|as|br|mi|mc|sw|st|co|ol|he|to|ax|hk|t|ns|us|uk)$| [a-z]{2} equity$|^(?:nyse|nasdaq|nysearca|lse|lon|etr|tsx|asx|x[a-z]{3}):/;

/** As in "Oak Fund (OAK)". */
const BRACKETED = /\(([^()]+)\)\s*$/;

export const keyOf = (name: string): string => name.trim().toLowerCase();

/** BRK.B, BRK-B and BRK/B are one ticker, and a star refers to a footnote. */
const withoutPunctuation = (name: string): string => tidy(name).replace(/[\s_\-./*†‡"'’]+/g, "");
const withoutExchange = (name: string): string => withoutPunctuation(tidy(name).replace(EXCHANGE, ""));

/** Brackets also hold a fund's currency or its asset class, as in "Larch Fund (Gold)", so only capitals count. */
function tickerIn(text: string): string {
  const [, inside = ""] = BRACKETED.exec(text) ?? [];
  return inside === inside.toUpperCase() && !isCurrency(inside) ? inside : "";
}

export function assetFinder(names: readonly string[]): AssetFinder {
  const indexBy = (key: (name: string) => string): Map<string, number[]> => {
    const places = new Map<string, number[]>();
    names.forEach((name, place) => places.set(key(name), [...(places.get(key(name)) ?? []), place]));
    places.delete("");
    return places;
  };
  const exact = indexBy(keyOf);
  let loose: Map<string, number[]>[] | undefined;
  return (text) => {
    const same = exact.get(keyOf(text));
    // Without its punctuation, the number 0.1 would match an asset named 01.
    if (same || text.length > LONGEST_NAME || !/\p{L}/u.test(text)) return same ?? [];
    const [whole, bare] = (loose ??= [indexBy(withoutPunctuation), indexBy(withoutExchange)]);
    // Only one side may drop its exchange: OAK.L and OAK.TO may be different companies.
    const near =
      whole.get(withoutPunctuation(text)) ??
      bare.get(withoutPunctuation(text)) ??
      whole.get(withoutExchange(text)) ??
      whole.get(withoutExchange(tickerIn(text)));
    return near?.length === 1 ? near : [];
  };
}
