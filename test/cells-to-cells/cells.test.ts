// From cells to cells, with options drawn in combination. For a long run:
//   FIRST_SEED=1000 SEEDS=5000 npm test -- test/cells-to-cells
import { draw } from "./draw";
import { PROPERTIES } from "./properties";

const [first, count] = [Number(process.env.FIRST_SEED ?? 1), Number(process.env.SEEDS ?? 60)];
const draws = Array.from({ length: count }, (_, at) => first + at);

test.each(Object.entries(PROPERTIES))("%s", (_, property) => {
  const failures = [];
  let [checked, unsolvable] = [0, 0];
  for (const seed of draws) {
    const drawn = draw(seed);
    try {
      if (property(drawn) !== false) checked++;
    } catch (error) {
      // A ratio has no optimum where no mean beats the rate. Any other refusal of these draws is a fault.
      if (error.code === "#N/A" && /needs a (?:yearly )?mean return above/.test(error.message)) unsolvable++;
      else {
        const { calendar, objective, data, estimates, costs, mandate } = drawn;
        const options = Object.keys({ ...estimates, ...costs, ...mandate });
        failures.push(
          `${seed}: ${error.message} [${calendar}, ${objective}, ${[...Object.values(data), ...options].join(" ")}]`,
        );
      }
    }
  }
  expect(failures).toEqual([]);
  expect(checked).toBeGreaterThan(count / 5);
  expect(unsolvable).toBeLessThan(count / 5);
});
