import { dataOptions } from "./data";
import { estimateOptions } from "./estimates";
import { exposureOptions } from "./exposures";
import type { Option, Shape } from "./option";
import { mandateOptions } from "./mandate";
import { outlookOptions } from "./outlook";
import { positionOptions } from "./positions";
import { backtestOptions, measureOptions, solverOptions } from "./problem";

export type { Option, OutlookTopic, Shape, Topic } from "./option";

const declarations = {
  ...dataOptions,
  ...estimateOptions,
  ...measureOptions,
  ...mandateOptions,
  ...positionOptions,
  ...exposureOptions,
  ...solverOptions,
  ...backtestOptions,
  ...outlookOptions,
};

export type Declared = typeof declarations;
export type OptionName = keyof Declared;

/** The options whose declarations have these fields. */
export type OptionWith<Fields> = { [Name in OptionName]: Declared[Name] extends Fields ? Name : never }[OptionName];
export type OptionOf<Wanted extends Shape> = OptionWith<{ shape: Wanted }>;

/** Every option, in the order in which people see them. */
export const declaredOptions: Readonly<Record<OptionName, Option<OptionName>>> = declarations;
export const everyOption = Object.keys(declarations) as OptionName[];
