/**
 * The milliseconds of processor time that this process has used, on all its threads. Unlike the time of day, that
 * changes little when the machine has other work.
 */
export function processorTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}
