import type { Book } from "../../../files/book";
import { assumptions, holdings, prices } from "../../sample/tables";
import { PAPER_RETURNS, paperSheet } from "./paper";

export const EXAMPLE_NAME = "Example";

/** The workbook that a first visit shows. */
export function example(): Book {
  return { sheets: [prices(), holdings(), assumptions(), paperSheet()], names: [PAPER_RETURNS] };
}
