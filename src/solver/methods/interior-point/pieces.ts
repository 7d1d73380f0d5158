// A piecewise-linear loss is the greatest of its pieces' lines. Each scenario keeps only the lines near its own loss and
// a few further off, which can only lower the loss, so a curve of hundreds of points costs little more than one of ten.
import { countUpTo } from "../../../algebra/sorted";
import type { PiecewiseCondition } from "../../../measures/conditions";

/** The lines kept, in order, each as scenario × the number of pieces + piece. Every scenario also has piece 0. */
export type Pieces = Int32Array;

/** How many pieces away from a scenario's own the kept ones lie. */
const NEIGHBOURS = [-81, -27, -9, -3, -1, 0, 1, 3, 9, 27, 81];
/** With up to this many kinks, choosing among them would save nothing. */
const FEW_KINKS = 8;

/** The pieces around these returns, and those already kept. */
export function piecesAround({ kinks }: PiecewiseCondition, returns: Float64Array, kept?: Pieces): Pieces {
  const width = kinks.length + 1;
  const chosen = new Uint8Array(returns.length * width).fill(+(kinks.length <= FEW_KINKS));
  for (const key of kept ?? []) chosen[key] = 1;
  const keys: number[] = [];
  for (let s = 0; s < returns.length; s++) {
    const own = countUpTo(kinks, -returns[s]);
    for (const step of NEIGHBOURS) chosen[s * width + Math.min(Math.max(own + step, 0), width - 1)] = 1;
    for (let piece = 1; piece < width; piece++) {
      if (chosen[s * width + piece] || piece === width - 1) keys.push(s * width + piece);
    }
  }
  return Int32Array.from(keys);
}

/** Whether every scenario has the piece on which its return lies. */
export function hasPieces({ kinks }: PiecewiseCondition, returns: Float64Array, pieces: Pieces): boolean {
  return returns.every((value, s) => {
    const own = countUpTo(kinks, -value);
    const key = s * (kinks.length + 1) + own;
    return own === 0 || pieces[countUpTo(pieces, key) - 1] === key;
  });
}

/** One hinge for each line kept: its scenario, where it overtakes the line before, and by how much it is steeper. */
export function hingesOf(
  { kinks, rises }: PiecewiseCondition,
  pieces: Pieces,
): { rows: Int32Array; places: Float64Array; slopes: Float64Array } {
  const width = kinks.length + 1;
  const rows = pieces.map((key) => Math.floor(key / width));
  const [places, slopes] = [new Float64Array(pieces.length), new Float64Array(pieces.length)];
  pieces.forEach((key, j) => {
    const from = rows[j - 1] === rows[j] ? pieces[j - 1] % width : 0;
    let moment = 0;
    for (let kink = from; kink < key % width; kink++) {
      slopes[j] += rises[kink];
      moment += rises[kink] * (kinks[kink] - kinks[from]);
    }
    places[j] = kinks[from] + moment / slopes[j];
  });
  return { rows, places, slopes };
}
