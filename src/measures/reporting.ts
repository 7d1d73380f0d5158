/** The monotone map between the risk that the solver minimises and the value that people see. */
export interface Reporting {
  value(risk: number): number;
  risk(value: number): number;
  /** d value / d risk. */
  slope(risk: number): number;
}

/** Adding 0 turns −0 into 0. */
export function proportional(factor: number): Reporting {
  return { value: (risk) => factor * risk + 0, risk: (value) => value / factor, slope: () => factor };
}

export function multiplied(reporting: Reporting, factor: number): Reporting {
  return {
    value: (risk) => factor * reporting.value(risk),
    risk: (value) => reporting.risk(value / factor),
    slope: (risk) => factor * reporting.slope(risk),
  };
}

export const RECIPROCAL: Reporting = {
  value: (risk) => 1 / risk,
  risk: (value) => 1 / value,
  slope: (risk) => -1 / risk ** 2,
};
