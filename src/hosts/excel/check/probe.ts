export interface Finding {
  /** A limit is something to know of, where a failure gives wrong answers or none. */
  readonly verdict: "passed" | "limited" | "failed" | "skipped";
  /** What was seen. Never anything from the user's own sheets. */
  readonly detail: string;
  readonly remedy?: string;
}

export interface Probe<Subject> {
  readonly name: string;
  /** If it fails, the later probes of its list cannot be tried. */
  readonly essential?: boolean;
  run(subject: Subject): Promise<Finding>;
}

export const REPORT_IT = "Please send these results with a bug report.";

export const judge = (
  passed: boolean,
  detail: string,
  remedy: string,
  otherwise: Finding["verdict"] = "failed",
): Finding => (passed ? { verdict: "passed", detail } : { verdict: otherwise, detail, remedy });
