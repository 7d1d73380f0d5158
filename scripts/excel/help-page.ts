import type { MeasureDescription } from "../../src/measures/description";
import { measures } from "../../src/measures/registry";
import { declaredOptions } from "../../src/functions/options";
import { signatures, type Signature } from "../../src/functions/signatures";
import { escape, layOut } from "../site/layout.mjs";

function definitions(entries: readonly (readonly string[])[]): string {
  return `<dl>${entries.map(([term, text]) => `<dt>${escape(term)}</dt><dd>${escape(text)}</dd>`).join("\n")}</dl>`;
}

function functionHelp({ id, name, description, parameters }: Signature): string {
  const list = parameters.map(({ name, optional, repeating }) =>
    optional ? `[${name}]${repeating ? "..." : ""}` : name,
  );
  return `<h3 id="${id}">${name}</h3>
    <p>${escape(description)}</p>
    <pre>=${name}(${list.join(", ")})</pre>
    ${definitions(parameters.map(({ name, description }) => [name, description]))}`;
}

function measureHelp({ name, title, meaning, advice, parameter }: MeasureDescription): string[] {
  const setting = parameter
    ? ` Its ${parameter.name} is ${parameter.defaultValue} unless given. ${parameter.meaning}`
    : "";
  return [name, `${title}. ${meaning} ${advice}${setting}`];
}

/** The page that Excel's "Help on this function" opens, which is also the site's front page. */
export function helpPage(): string {
  const ofKind = (kind: string): string =>
    definitions(measures.filter((measure) => measure.kind === kind).map(measureHelp));
  const content = `<h1>PortOpt</h1>
    <p>PortOpt finds the portfolio that minimises one risk measure while others stay within limits, and proves that it
      is optimal. In Excel, select a table of prices or returns and choose <b>Home &gt; PortOpt</b>, or type:</p>
    <pre>=PORTOPT(A1:U241, "annual_sharpe(2%)", , , , "input", "prices", "max_weight", 0.15)</pre>
    <p>A measure is per row of the data, or per year if its name starts with annual_, as here. #VALUE! means bad input and #N/A a problem with no
      solution. PORTOPT gives the reason in the next cell, and the other functions when you point at the error.</p>
    <p>To begin, <a href="install.html">add PortOpt to your Excel</a>, and open the
      <a href="sample.xlsx" download>sample workbook</a>.</p>
    <nav><a href="#functions">Functions</a> · <a href="#risks">Risks</a> · <a href="#rewards">Rewards</a> ·
      <a href="#options">Options</a></nav>
    <h2 id="functions">Functions</h2>
    ${signatures.map(functionHelp).join("\n")}
    <h2 id="risks">Risks</h2>
    <p>A risk is minimised, and a limit on one is a cap.</p>
    ${ofKind("risk")}
    <h2 id="rewards">Rewards</h2>
    <p>A reward is maximised, and a limit on one is a floor.</p>
    ${ofKind("reward")}
    <h2 id="options">Options</h2>
    ${definitions(Object.entries(declaredOptions).map(([name, { help }]) => [name, help]))}`;
  return layOut("index.html", "PortOpt help", content);
}
