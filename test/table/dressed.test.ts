import { read } from "../functions/tables";
import { dress } from "./dress";

const SEEDS = 600;

test("a table in any shape and with any clutter gives the clean answer or a refusal, never another", () => {
  let answered = 0;
  for (let seed = 0; seed < SEEDS; seed++) {
    const { range, options, worn, returns, names } = dress(seed);
    let got;
    try {
      got = read(range, options);
    } catch (error) {
      expect({ seed, worn, code: error.code, message: error.message }).toEqual({
        seed,
        worn,
        code: "#VALUE!",
        message: expect.not.stringMatching(/…$/),
      });
      continue;
    }
    const isClean =
      got.matrix.length === returns.length &&
      got.matrix.every((row, s) => row.every((value, i) => Math.abs(value - returns[s][i]) < 1e-9));
    expect({ seed, worn, names: got.names, isClean }).toEqual({ seed, worn, names, isClean: true });
    answered++;
  }
  // A reader that refused everything would pass the rest.
  expect(answered).toBeGreaterThan(0.8 * SEEDS);
});
