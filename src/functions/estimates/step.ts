import type { Scenarios } from "../../model/problem";
import type { Table } from "../../table";

export type Remarks = Pick<Table, "notes" | "warnings">;

/** One option's change to the scenarios, and what it has to say. It leaves those it was given as they are. */
export type Step = (scenarios: Scenarios, remarks: Remarks) => Scenarios;
