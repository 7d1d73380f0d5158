/** Functions newer than Excel 2007, which a file stores behind _xlfn. */
const NEWER = new Set(
  `ACOT ACOTH AGGREGATE ARABIC ARRAYTOTEXT BASE BETA.DIST BETA.INV BINOM.DIST BINOM.DIST.RANGE BINOM.INV BITAND
  BITLSHIFT BITOR BITRSHIFT BITXOR BYCOL BYROW CEILING.MATH CEILING.PRECISE CHISQ.DIST CHISQ.DIST.RT CHISQ.INV
  CHISQ.INV.RT CHISQ.TEST CHOOSECOLS CHOOSEROWS COMBINA CONCAT CONFIDENCE.NORM CONFIDENCE.T COPILOT COT COTH
  COVARIANCE.P COVARIANCE.S CSC CSCH DAYS DECIMAL DETECTLANGUAGE DROP ENCODEURL ERF.PRECISE ERFC.PRECISE EXPAND
  EXPON.DIST F.DIST F.DIST.RT F.INV F.INV.RT F.TEST FIELDVALUE FILTERXML FLOOR.MATH FLOOR.PRECISE FORECAST.ETS
  FORECAST.ETS.CONFINT FORECAST.ETS.SEASONALITY FORECAST.ETS.STAT FORECAST.LINEAR FORMULATEXT GAMMA GAMMA.DIST
  GAMMA.INV GAMMALN.PRECISE GAUSS GROUPBY HSTACK HYPGEOM.DIST IFNA IFS IMAGE IMCOSH IMCOT IMCSC IMCSCH IMSEC IMSECH
  IMSINH IMTAN ISFORMULA ISOMITTED ISOWEEKNUM LAMBDA LET LOGNORM.DIST LOGNORM.INV MAKEARRAY MAP MAXIFS MINIFS
  MODE.MULT MODE.SNGL MUNIT NEGBINOM.DIST NORM.DIST NORM.INV NORM.S.DIST NORM.S.INV NUMBERVALUE PDURATION
  PERCENTILE.EXC PERCENTILE.INC PERCENTOF PERCENTRANK.EXC PERCENTRANK.INC PERMUTATIONA PHI PIVOTBY POISSON.DIST
  QUARTILE.EXC QUARTILE.INC RANDARRAY RANK.AVG RANK.EQ REDUCE REGEXEXTRACT REGEXREPLACE REGEXTEST RRI SCAN SEC SECH
  SEQUENCE SHEET SHEETS SINGLE SKEW.P SORTBY STDEV.P STDEV.S STOCKHISTORY SWITCH T.DIST T.DIST.2T T.DIST.RT T.INV
  T.INV.2T T.TEST TAKE TEXTAFTER TEXTBEFORE TEXTJOIN TEXTSPLIT TOCOL TOROW TRANSLATE TRIMRANGE UNICHAR UNICODE UNIQUE
  VALUETOTEXT VAR.P VAR.S VSTACK WEBSERVICE WEIBULL.DIST WRAPCOLS WRAPROWS XLOOKUP XMATCH XOR Z.TEST`.split(/\s+/),
);

const TEXT = /"(?:[^"]|"")*"/.source;
const QUOTED_SHEET = /'(?:[^']|'')*'!/.source;
const WORD = /[\p{L}_][\p{L}\d_.]*/u.source;
const CELL = `(?:${QUOTED_SHEET}|${WORD}!)?\\$?[a-z]{1,3}\\$?\\d+`;
/** Text and sheet names are single tokens, so that nothing inside them is rewritten. */
const TOKEN = new RegExp(`${TEXT}|${CELL}#|${QUOTED_SHEET}|\\[[^\\]]*\\]|${WORD}[(!]?|\\S|\\s+`, "giu");
const STORED_TOKEN = new RegExp(`${TEXT}|_xlfn\\.ANCHORARRAY\\((${CELL})\\)|${QUOTED_SHEET}|${WORD}`, "giu");

/** The names that LET and LAMBDA declare, in upper case. */
function declaredNames(tokens: readonly string[]): Set<string> {
  const names = new Set<string>();
  const open: { opener: string; argument: number }[] = [];
  const solid = tokens.filter((token) => token.trim()).map((token) => token.toUpperCase());
  solid.forEach((token, at) => {
    const call = open.at(-1);
    if (/[({]$/.test(token)) open.push({ opener: token, argument: 0 });
    else if (token === ")" || token === "}") open.pop();
    else if (call && token === ",") {
      if (call.opener === "LAMBDA(" || (call.opener === "LET(" && call.argument % 2 === 0)) names.add(solid[at - 1]);
      call.argument++;
    }
  });
  return names;
}

const tokensOf = (formula: string): string[] => formula.match(TOKEN) ?? [];

/** The position of the first token from `start` that matches `stop`, outside any brackets that open on the way. */
function findOutsideBrackets(tokens: readonly string[], start: number, stop: RegExp): number {
  let [at, depth] = [start, 0];
  for (; at < tokens.length && (depth > 0 || !stop.test(tokens[at])); at++) {
    depth += Number(/[({]$/.test(tokens[at])) - Number(/^[)}]/.test(tokens[at]));
  }
  return at;
}

const AFTER_OPERAND = /^[-+*/^&<>=%,)\s]/;

/** A file has no @ operator, and stores it as a function. */
function withSingleCalls(tokens: string[]): string[] {
  for (let at; (at = tokens.lastIndexOf("@")) >= 0;) {
    tokens.splice(findOutsideBrackets(tokens, at, AFTER_OPERAND), 0, ")");
    tokens[at] = "SINGLE(";
  }
  return tokens;
}

function withSingleOperators(tokens: string[]): string[] {
  for (let at; (at = tokens.lastIndexOf("SINGLE(")) >= 0;) {
    const end = findOutsideBrackets(tokens, at + 1, AFTER_OPERAND);
    const isOneOperand = tokens[end] === ")";
    if (isOneOperand) tokens.splice(end, 1);
    tokens[at] = isOneOperand ? "@" : "@(";
  }
  return tokens;
}

/** A formula as typed, in the form that a file stores. An add-in's function is stored by its id. */
export function toStoredFormula(formula: string): string {
  const tokens = withSingleCalls(tokensOf(formula.replace(/^=/, "")));
  const declared = declaredNames(tokens);
  const store = (token: string): string => {
    const name = token.replace(/\($/, "").toUpperCase();
    if (declared.has(name)) return `_xlpm.${token}`;
    if (/\d#$/.test(token)) return `_xlfn.ANCHORARRAY(${token.slice(0, -1)})`;
    if (!token.endsWith("(")) return token;
    if (/^PORTOPT(\.\w+)?$/.test(name)) return `_xldudf_${name.replace(".", "_")}(`;
    if (name === "FILTER" || name === "SORT") return `_xlfn._xlws.${name}(`;
    return NEWER.has(name) ? `_xlfn.${name}(` : token;
  };
  return tokens.map(store).join("");
}

export function fromStoredFormula(stored: string): string {
  const restore = (token: string, anchor?: string): string => {
    if (anchor) return `${anchor}#`;
    if (/^_xldudf_PORTOPT(_\w+)?$/i.test(token)) return token.slice("_xldudf_".length).replace("_", ".").toUpperCase();
    return token.replace(/^(_xl(fn|ws|pm)\.)+/i, "");
  };
  return `=${withSingleOperators(tokensOf(stored.replace(STORED_TOKEN, restore))).join("")}`;
}

/** Functions that take whole ranges in any formula, and give one value. */
const OF_RANGES = /^(AVERAGE|CORREL|COUNTA?|MAX|MEDIAN|MIN|PRODUCT|SUM|SUMSQ|(_xlfn\.)?(STDEV|VAR)(\.?[PS])?)$/i;
/** Brackets, and the functions that SUMPRODUCT applies to each cell in any formula. IF is not one. */
const OF_EACH_CELL = /^(|ABS|EXP|LN|SQRT)$/i;
/** Functions that may give several cells, whatever they are given. */
const GIVES_CELLS = /^(_xl.*|INDIRECT|OFFSET)$/i;

const CORNER = /\$?[a-z]{1,3}\$?\d+/.source;
const VALUE = /[\d.]+(?:e[-+]?\d+)?|TRUE|FALSE/.source;
const OPERAND = new RegExp(`[\\d.]+e[-+]\\d+|(?:${WORD}!)?[\\p{L}\\d_.$:]+\\(?`, "giu");
const ONE_VALUE = new RegExp(`^(?:${WORD}!)?(?:${CORNER}|${VALUE})$`, "iu");
const INNERMOST_CALL = /([\p{L}\d_.]*)\(([^()]*)\)/u;

/**
 * Whether Excel must be told that it works on arrays. It would otherwise take one cell of each range. Being told never
 * changes a result, so only a formula that is sure to mean the same both ways is spared.
 */
export function worksOnArrays(stored: string): boolean {
  // The formula's outline: 0 for one value and # for a range, or a name that may be one. Calls are then worked out.
  let outline = stored
    .replace(new RegExp(`${TEXT}|${QUOTED_SHEET}|\\s`, "g"), (token) => (token.startsWith('"') ? "0" : ""))
    .replace(OPERAND, (token) => (token.endsWith("(") ? token : ONE_VALUE.test(token) ? "0" : "#"));
  if (/[{[]|:[^(]*\(/.test(outline)) return true;
  for (let call; (call = INNERMOST_CALL.exec(outline));) {
    const [whole, name, list] = call;
    const takesRanges = OF_RANGES.test(name) && list.split(",").every((item) => item === "#" || !item.includes("#"));
    const isOneValue = takesRanges || /^SUMPRODUCT$/i.test(name) || !(list.includes("#") || GIVES_CELLS.test(name));
    if (!isOneValue && !OF_EACH_CELL.test(name)) return true;
    outline = outline.slice(0, call.index) + (isOneValue ? "0" : "#+0") + outline.slice(call.index + whole.length);
  }
  return outline.includes("#");
}
