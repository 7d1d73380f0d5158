/** What the numbers are: simple returns (0.02), gross returns (1.02), or money. */
export type Basis = "simple" | "gross" | "money";
