import { worksheet } from "../../../src/functions/functions";
import { momentsOf, scenariosOf } from "../../estimates/scenarios";
import { names, rows } from "../tables";

export const call = (name, ...args) => worksheet[name ? `PORTOPT.${name}` : "PORTOPT"](...args);
export const under = ([header, ...body], title) => body.map((row) => row[header.indexOf(title)]);
export const only = (objective, parameter = null) => [objective, parameter, null, null];
export const notesOf = async (...args) => (await call("", ...args)).at(-1)[1];
export const meansSeen = async (...args) => under(await call("ASSETS", ...args), "Mean");
export const statsOf = async (...args) => Object.fromEntries(await call("STATS", ...args));

export const { means, covariance } = momentsOf(scenariosOf(rows));
export const square = (body, titles = names) => [["", ...titles], ...body.map((row, at) => [titles[at], ...row])];

export async function expectRefused(result, field, ...patterns) {
  const error = await result.then(
    () => ({}),
    (thrown) => thrown,
  );
  expect(error).toMatchObject({ name: "CellError", field });
  expect(error.message).not.toMatch(/…$/);
  for (const pattern of patterns) expect(error.message).toMatch(pattern);
}
