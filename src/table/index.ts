export { readMatrix } from "./matrix";
export { readTable } from "./table";
export type * from "./types";
export { surveyTable } from "./survey";
