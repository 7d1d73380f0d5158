// A risk divided by a concave function G of long-only weights. Prices g per asset with g·w ≥ ΓG(w) are added to the dual
// prices, and then the penalty is 0 wherever they outweigh the risk's own.
import type { Quantity } from "../workings";
import type { Context, DualContext, MeasureAudit } from "./context";
import { checkCentred } from "./moments";
import { admissible, norm, variance } from "./parts";
import { checkExposure, ratio, ratioPenalty } from "./ratios";

function addedPrices({ sheet, role, check, tangent, portfolio }: DualContext): Quantity {
  const prices = sheet.givenEach("asset", `${role}: added price g`, tangent!);
  check("g is never negative", `MIN(${prices})`, "at least", "0");
  check("no weight may be negative", `MIN(${portfolio.mandate.minimum})`, "at least", "0");
  return prices;
}

/** Π xᵢ^bᵢ, over the assets that have a budget. A vast negative number stands for log 0. */
function geometricMean({ sheet, role, portfolio: { riskBudgets } }: Context, x: string, name: string): Quantity {
  const terms = sheet.each(
    "asset",
    `${role}: b log ${name}`,
    `IF(${riskBudgets}>0,${riskBudgets}*IF(${x}>0,LN(${x}),-1E+100),0)`,
  );
  return sheet.single(`Geometric mean of ${name}`, `EXP(SUM(${terms}))`);
}

export const diversification: MeasureAudit = {
  value: (context) =>
    ratio(
      context,
      `SUMPRODUCT(${context.portfolio.weights},${context.portfolio.volatilities})`,
      `SQRT(${variance(context)})`,
    ),
  penalty(context) {
    const { sheet, role, portfolio } = context;
    checkCentred(context);
    const prices = addedPrices(context);
    // The volatility of cash is mere rounding.
    const rates = sheet.each(
      "asset",
      `${role}: g/σ`,
      `IF(${portfolio.volatilities}>1E-13*${portfolio.size},${prices}/${portfolio.volatilities},1E+100)`,
    );
    return { ...ratioPenalty(context, [{ need: norm(context), per: `MIN(${rates})` }]), prices };
  },
  signed: true,
};

/** Of a risk that doubles with the portfolio. Γ = Π g^b, by the inequality of the arithmetic and geometric means. */
export const riskParity = (shared: MeasureAudit): MeasureAudit => ({
  value(context) {
    const { sheet, portfolio, reported, allowance, check } = context;
    check("the budgets sum to 1", `SUM(${portfolio.riskBudgets})`, "equals", "1", "1E-10");
    const divisor = geometricMean(context, `${portfolio.weights}/${portfolio.riskBudgets}`, "w/b");
    const ofRisk = (figure: Quantity): Quantity => sheet.single(`${figure.label}, of the risk`, `${figure}*${divisor}`);
    const risk = shared.value({ ...context, reported: ofRisk(reported), allowance: ofRisk(allowance) });
    return `${sheet.single("The risk that is shared", risk)}/${divisor}`;
  },
  penalty(context) {
    const { sheet } = context;
    const slope = sheet.single("α at a risk of 1", shared.penalty(context).at(sheet.given("A risk of 1", 1)));
    const prices = addedPrices(context);
    const mean = geometricMean(context, `${prices}`, "g");
    return {
      prices,
      at(level) {
        admissible(context, "g covers the risk at the cap", `${slope}*${level}`, mean);
        return "0";
      },
      inverse(exposure) {
        checkExposure(context, exposure, "0");
        return `IF(${slope}>0,${mean}/${slope},-1E+100)`;
      },
    };
  },
  signed: shared.signed,
  least: shared.least,
});
