import { parseArgs } from "node:util";
import { Vocabulary } from "../../cells/text/names";
import { UsageError } from "./terminal";

export interface Flag {
  /** What stands for its value in the help. A flag without one is a switch. */
  readonly value?: string;
  readonly help: string;
  readonly repeats?: boolean;
  /** Whether a switch may be followed by true or false. */
  readonly negatable?: boolean;
  readonly aliases?: readonly string[];
}

export type Flags = Readonly<Record<string, Flag>>;

export interface CommandLine {
  readonly positionals: readonly string[];
  /** The values of each flag that was given; a switch has "". */
  readonly values: Readonly<Record<string, readonly string[] | undefined>>;
}

export function parseCommandLine(args: readonly string[], flags: Flags): CommandLine {
  const known = new Vocabulary(
    Object.entries(flags).map(([name, { aliases = [] }]) => [name, [name, ...aliases]] as const),
  );
  const spelled = args.map((arg) =>
    arg.replace(/^--([\w-]+)/, (typed, name) => (known.find(name) ? `--${known.find(name)}` : typed)),
  );
  for (let at = 0; at < spelled.length; at++) {
    const isNegatable = spelled[at].startsWith("--") && flags[spelled[at].slice(2)]?.negatable;
    if (isNegatable && /^(?:true|false)$/i.test(spelled[at + 1] ?? ""))
      spelled.splice(at, 2, `${spelled[at]}=${spelled[at + 1]}`);
  }
  const types = Object.entries(flags).map(([name, { value }]) => [name, { type: value ? "string" : "boolean" }]);
  // Strict parsing would refuse a negative value, as in --min-weight -0.1.
  const { tokens } = parseArgs({ args: spelled, options: Object.fromEntries(types), strict: false, tokens: true });
  const values: Record<string, string[]> = {};
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, value } = token;
    if (!Object.hasOwn(flags, name)) {
      const suggestion = known.suggest(name);
      throw new UsageError(
        `${rawName} is not a flag. ${suggestion ? `Did you mean --${suggestion}?` : "--help lists them."}`,
      );
    }
    const flag = flags[name];
    if (flag.value && (!value || value.startsWith("--")))
      throw new UsageError(`${rawName} needs a value: ${rawName} ${flag.value}.`);
    if (!flag.value && !flag.negatable && value !== undefined)
      throw new UsageError(`${rawName} takes no value. Remove "=${value}".`);
    if (values[name] && !flag.repeats) throw new UsageError(`${rawName} is given twice. Keep one.`);
    (values[name] ??= []).push(value ?? "");
  }
  return { values, positionals: tokens.flatMap((token) => (token.kind === "positional" ? token.value : [])) };
}
