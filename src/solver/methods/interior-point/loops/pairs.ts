export function aimPairs(
  size: i32,
  centre: f64,
  secondOrder: f64,
  gain: f64,
  slack: Vector,
  dual: Vector,
  weight: Vector,
  slackStep: Vector,
  dualStep: Vector,
  target: Vector,
): void {
  for (let i = 0; i < size; i++) {
    target[i] = gain * (centre * weight[i] - slack[i] * dual[i] - secondOrder * slackStep[i] * dualStep[i]);
  }
}

export function measurePairs(
  size: i32,
  slack: Vector,
  dual: Vector,
  slackStep: Vector,
  dualStep: Vector,
  sums: Vector,
): void {
  let primalRate: f64 = 0,
    dualRate: f64 = 0,
    primal: f64 = 0,
    dualOnly: f64 = 0,
    both: f64 = 0;
  for (let i = 0; i < size; i++) {
    const slackNow = slack[i],
      dualNow = dual[i],
      slackChange = slackStep[i],
      dualChange = dualStep[i];
    if (-slackChange > primalRate * slackNow) primalRate = -slackChange / slackNow;
    if (-dualChange > dualRate * dualNow) dualRate = -dualChange / dualNow;
    primal += slackChange * dualNow;
    dualOnly += slackNow * dualChange;
    both += slackChange * dualChange;
  }
  sums[0] = primalRate;
  sums[1] = dualRate;
  sums[2] = primal;
  sums[3] = dualOnly;
  sums[4] = both;
}
