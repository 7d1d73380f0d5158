import { mandateMessages, measureMessages, optionMessages } from "./arguments";
import { causeMessages } from "./causes";
import { cellMessages, layoutMessages, unitMessages } from "./data";
import { sizeMessages } from "./size";

/** Every message, under its heading in docs/errors.md. */
export const catalogue: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  "The table's layout": layoutMessages,
  "The table's cells": cellMessages,
  Units: unitMessages,
  "Measures and limits": measureMessages,
  "Arguments and options": optionMessages,
  "Weights, rules and probabilities": mandateMessages,
  Size: sizeMessages,
  "No solution or no value": causeMessages,
};
