import type { MeasureAudit } from "./context";
import { moments } from "./moments";
import { tails } from "./tails";
import { utilities } from "./utilities";

/**
 * By measure name. They are written from the definitions and share no code with src/measures, so that the sheet is a
 * second opinion. A test fails for a measure that has no entry.
 */
export const AUDITS: Readonly<Record<string, MeasureAudit>> = { ...moments, ...tails, ...utilities };
