import type { MeasureDescription } from "../../src/measures/description";
import { measures } from "../../src/measures/registry";
import { declaredOptions } from "../../src/functions/options";
import { signatures, type Signature } from "../../src/functions/signatures";

const STYLE = `
  :root { color-scheme: light dark; font: 16px/1.5 "Segoe UI", system-ui, sans-serif }
  body { max-width: 52rem; margin: 2rem auto; padding: 0 1rem }
  h1 img { vertical-align: -6px; margin-right: 8px }
  h2 { margin-top: 2.5rem; border-bottom: 1px solid #8886 }
  h3 { margin: 2rem 0 0.5rem }
  pre { padding: 0.6rem 0.8rem; border-radius: 4px; background: #8882; white-space: pre-wrap }
  dl { display: grid; grid-template-columns: 10.5rem 1fr; gap: 0.4rem 1rem }
  dt { font: bold 0.9rem/1.65 monospace }
  dd { margin: 0 }
  @media (max-width: 32rem) { dl { display: block } dd { margin-bottom: 0.5rem } }`;

const escape = (text: string): string => text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);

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
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>PortOpt help</title>
    <link rel="icon" href="assets/icon-32.png">
    <style>${STYLE}</style>
  </head>
  <body><main>
    <h1><img src="assets/icon-80.png" width="36" height="36" alt="">PortOpt</h1>
    <p>PortOpt finds the portfolio that minimises one risk measure while others stay within limits, and proves that it
      is optimal. In Excel, select a table of prices or returns and choose <b>Home &gt; PortOpt</b>, or type:</p>
    <pre>=PORTOPT(A1:U241, "annual_sharpe(2%)", , , , "input", "prices", "max_weight", 0.15)</pre>
    <p>A measure is per row of the data, or per year if its name starts with annual_, as here. #VALUE! means bad input and #N/A a problem with no
      solution. PORTOPT gives the reason in the next cell, and the other functions when you point at the error.</p>
    <p>To add PortOpt to Excel, give <a href="manifest.xml" download>manifest.xml</a> to your Microsoft 365
      administrator, or in Excel on the web choose Home &gt; Add-ins &gt; More Settings &gt; Upload My Add-in. Then
      choose More (…) &gt; Check this installation in its pane.</p>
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
    ${definitions(Object.entries(declaredOptions).map(([name, { help }]) => [name, help]))}
  </main></body>
</html>
`;
}
