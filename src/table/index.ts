export { readMatrix } from "./matrix";
export { isUsualYear, weekdayOf } from "./dates/year";
export { periodNumber } from "./dates/calendar";
export { scenariosOf } from "./numbers/usable-rows";
export { placesOf } from "./selection/assets";
export { closingDates } from "./replay";
export { readTable } from "./table";
export type * from "./types";
export { surveyTable } from "./survey";
