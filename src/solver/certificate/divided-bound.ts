import { CERTIFICATE } from "../settings";

/** Each round at least halves the bracket, and most end far sooner. */
const MOST_ROUNDS = 80;

/**
 * The greatest level at which a concave surplus is not negative, if that holds at 0 or at `guess`; else −∞.
 * A chord lies below the surplus, so its root is never too high.
 */
export function lastSafeLevel(surplusAt: (level: number) => number, guess: number): number {
  const trialAt = (level: number): Trial => ({ level, surplus: surplusAt(level) });
  let [safe, beyond] = [trialAt(guess > 0 && guess < Infinity ? guess : 1), { level: Infinity, surplus: -Infinity }];
  if (!(safe.surplus >= 0)) [safe, beyond] = [trialAt(0), safe];
  if (!(safe.surplus >= 0)) return -Infinity;
  // The guess is mostly very near.
  let [trial, proved] = [safe.level * (1 + CERTIFICATE.firstStep) || beyond.level * (1 - CERTIFICATE.firstStep), 0];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const [found, earlier] = [trialAt(trial), [safe, beyond]];
    if (found.surplus >= 0) safe = found;
    else beyond = found;
    const chord = rootThrough(safe, beyond);
    proved = Math.max(proved, safe.level, chord || 0);
    // The line through two points on one side lies above the surplus, so the level sought is at most its root.
    const outer = rootThrough(found, earlier[found === safe ? 0 : 1]);
    const ceiling = Math.min(outer >= proved ? outer : Infinity, beyond.level);
    if (ceiling - proved <= CERTIFICATE.levelRoot * proved) break;
    trial =
      ceiling === Infinity ? 4 * trial : ceiling < beyond.level && round % 3 < 2 ? ceiling : (proved + ceiling) / 2;
  }
  return proved;
}

interface Trial {
  readonly level: number;
  readonly surplus: number;
}

function rootThrough(first: Trial, second: Trial): number {
  return first.level + ((second.level - first.level) * first.surplus) / (first.surplus - second.surplus);
}
