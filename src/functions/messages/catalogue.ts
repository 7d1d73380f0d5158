import { implausibleRemedies, mandateMessages, measureMessages, optionMessages, warningMessages } from "./arguments";
import { generalMessages } from "../../cells/messages";
import { causeMessages } from "./causes";
import { assumptionMessages, backtestMessages, estimateMessages, factMessages } from "./estimates";
import { projectionMessages, rangeMessages, resamplingMessages } from "./outlook";
import { exposureMessages, doubtMessages } from "./exposures";
import * as table from "../../table/messages";
import { listMessages, listWarningMessages, publishedMessages } from "../../table/assets";
import { orderMessages } from "../orders/messages";
import { ruleMessages } from "../../cells/rules";
import { sizeMessages } from "../../cells/size-messages";

/** Every message by subject, so that tests can check the wording of all and the quotations in the manual. */
export const catalogue: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  "The table's layout": { ...table.layoutMessages, ...table.shapeMessages },
  "Choosing the data": { ...table.selectionMessages, ...table.joinMessages },
  "The table's cells": { ...table.cellMessages, ...table.gapRemedies },
  Units: table.unitMessages,
  "Measures and limits": measureMessages,
  "Arguments and options": { ...optionMessages, ...generalMessages },
  "Weights, rules and probabilities": { ...mandateMessages, ...table.probabilityMessages },
  "Lists of positions and other tables about assets": listMessages,
  Orders: orderMessages,
  "Rules and views in words": ruleMessages,
  "Covariance and correlation matrices": { ...table.matrixMessages, ...assumptionMessages },
  "Published assumptions": publishedMessages,
  "Estimates and views": estimateMessages,
  "Attributes, factors and stress tests": { ...exposureMessages, ...table.factorMessages, ...table.replayMessages },
  "Fact sheets": factMessages,
  Backtests: backtestMessages,
  "Ranges and projections": { ...resamplingMessages, ...rangeMessages, ...projectionMessages },
  Size: sizeMessages,
  "No solution or no value": causeMessages,
  "Warnings about the data": table.warningMessages,
  "Warnings about lists of positions": listWarningMessages,
  "Warnings about the problem": { ...warningMessages, ...implausibleRemedies, ...doubtMessages },
};
