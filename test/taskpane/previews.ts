import { answer } from "../../src/worker/tasks";
import { CellError } from "../../src/cells/cell-error";
import { BLANK_FORM } from "../../src/taskpane/form/form";
import { Previewer } from "../../src/taskpane/preview/previewer";
import { paneTasks } from "../../src/taskpane/tasks";

/** The worker's tasks, run here. */
export const client = {
  run: (task, args) =>
    new Promise((resolve, reject) =>
      answer(paneTasks, { task, args }, ({ kind, value, code, message, field, advised }) => {
        if (kind === "result") resolve(value);
        if (kind === "failure") reject(new CellError(code, message, field, advised));
      }),
    ),
};

export const choice = (measure, parameter = "") => ({ measure, parameter });
export const limit = (measure, bound, parameter = "") => ({ measure, parameter, bound });
export const rule = (terms, relation, bound, name = "") => ({ name, terms, relation, bound });

/** A form on 60 rows of prices. `options` are by their names. */
export const formOf = ({ options = {}, ...fields }) => ({
  ...BLANK_FORM,
  sheet: "Data",
  data: "Data!A1:G61",
  goal: "custom",
  objective: choice("cvar"),
  options: Object.entries({ input: "prices", ...options }).map(([name, value]) => ({ name, value })),
  ...fields,
});

/** What the pane comes to show for a form. */
export function previewOf(workbook, form, view = "setup", { kept = [], typed = [] } = {}) {
  return new Promise((resolve) => {
    const previewer = new Previewer(
      { workbook, client },
      () => previewer.preview.progress || resolve(previewer.preview),
      undefined,
      () => ({ kept, typed }),
    );
    previewer.view = view;
    previewer.start(form);
  });
}

export async function resultOf(workbook, form) {
  const { result, failure } = await previewOf(workbook, form);
  expect(failure).toBeUndefined();
  return result;
}
