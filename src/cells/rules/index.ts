export { ruleMessages } from "./messages";
export { RELATION, relationOf, type Relation } from "./relations";
export { parseStatements, type Statement } from "./statements";
export { spellName, termKey, Terms, type Group } from "./terms";
