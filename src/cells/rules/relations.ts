export type Relation = "<=" | ">=" | "=";

/** Any spelling of a relation, as the source of a pattern. */
export const RELATION = "<=|=<|>=|=>|==|[<≤≦⩽>≥≧⩾=]";

export const relationOf = (sign: string): Relation => (/[<≤≦⩽]/.test(sign) ? "<=" : /[>≥≧⩾]/.test(sign) ? ">=" : "=");
