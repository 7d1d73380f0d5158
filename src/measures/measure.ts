import type { MeasureDescription } from "./description";

export type Measure = MeasureDescription;
