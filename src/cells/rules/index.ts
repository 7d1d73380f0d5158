export { ruleMessages } from "./messages";
export { RELATION, relationOf, type Relation } from "./relations";
export { parseStatements, type Part, type Statement } from "./statements";
export { spellName, termKey, Terms, type Group, type Term, type TermKind } from "./terms";
