// Finds what a script or style sheet uses and the oldest supported engines lack, by MDN's compatibility data.
import compatibility from "@mdn/browser-compat-data";
import postcss from "postcss";
import typescript from "typescript";
import engines from "../../scripts/webpack/engines.cjs";

const { api, css, javascript } = compatibility;

function isLacking(feature): boolean {
  const support = feature?.__compat?.support;
  const has = (engine: string) => (entry) =>
    !(entry.prefix || entry.flags || entry.alternative_name) &&
    entry.version_added &&
    parseFloat(entry.version_added.replace("≤", "")) <= parseFloat(engines[engine]);
  return Boolean(support) && Object.keys(engines).some((engine) => ![support[engine]].flat().some(has(engine)));
}

/** Office.js has a sync of its own, and Safari has no forced colours to adjust. */
const HARMLESS = ["sync", "forced-color-adjust"];

const globals = { ...api.Window, ...api, ...javascript.builtins };
const members = Object.values(globals).flatMap((owner) => Object.entries(owner ?? {}));
/** A method's owner cannot be told from a bundle, so a name counts only if the engines have no method of that name. */
const present = new Set(members.filter(([, feature]) => !isLacking(feature)).map(([name]) => name));
const lackingMethods = new Set(members.map(([name]) => name).filter((name) => !present.has(name)));

/** What the script uses without defining it or testing for it. */
export function lackedByScript(text: string): string[] {
  const [used, excused] = [new Set<string>(), new Set(HARMLESS)];
  function visit(node): void {
    const { parent } = node;
    if (
      typescript.isRegularExpressionLiteral(node) ||
      typescript.isStringLiteralLike(node) ||
      typescript.isTemplateLiteralToken(node)
    ) {
      if (/\(\?<[=!]/.test(node.text)) used.add("lookbehind");
      if (/^[dgimsy]*v[dgimsy]*$/.test(node.text) && parent.expression?.text === "RegExp") used.add("the v flag");
      if (parent.operatorToken?.kind === typescript.SyntaxKind.InKeyword) excused.add(node.text);
    } else if (typescript.isIdentifier(node)) {
      const isMember = typescript.isPropertyAccessExpression(parent) && parent.name === node;
      const user = isMember ? parent.parent : parent;
      const owner = isMember ? parent.expression.text : undefined;
      const isCalled = typescript.isCallExpression(user) && user.expression === parent && !user.questionDotToken;
      const isGlobal = !isMember || ["window", "self", "globalThis"].includes(owner);
      if (typescript.isTypeOfExpression(user) || (isMember ? !isCalled && !isGlobal : parent.name === node)) {
        excused.add(node.text);
      } else if (isGlobal) {
        if (node.text.length > 3 && isLacking(globals[node.text])) used.add(node.text);
      } else {
        const own = globals[owner]?.[`${node.text}_static`] ?? globals[owner]?.[node.text];
        if (own ? isLacking(own) : lackingMethods.has(node.text)) used.add(node.text);
      }
    }
    typescript.forEachChild(node, visit);
  }
  visit(typescript.createSourceFile("bundle.js", text, typescript.ScriptTarget.Latest, true));
  return [...used].filter((name) => !excused.has(name));
}

const functions = { ...css.types.color, ...css.types.image, ...css.types };
const { container_query_length_units, viewport_percentage_units_dynamic } = css.types.length;
const unit = (name: string) =>
  name.startsWith("cq")
    ? container_query_length_units
    : /^[dls]v/.test(name)
      ? viewport_percentage_units_dynamic
      : css.types.length[name];

export function lackedByStyles(text: string): string[] {
  const used = new Set<string>();
  const note = (name: string, feature: unknown) => void (isLacking(feature) && used.add(name));
  const each = (source: string, pattern: RegExp, feature: (name: string) => unknown) => {
    for (const [, name] of source.matchAll(pattern)) note(name, feature(name));
  };
  postcss.parse(text).walk((node) => {
    if (node.type === "atrule") note(node.name, css["at-rules"][node.name]);
    if (node.type === "rule") each(node.selector, /:([a-z][\w-]*)/g, (name) => css.selectors[name]);
    if (node.type !== "decl") return;
    const property = css.properties[node.prop];
    const hasPrefixedTwin = node.parent.some((other) => other.type === "decl" && other.prop === `-webkit-${node.prop}`);
    if (!hasPrefixedTwin && !HARMLESS.includes(node.prop)) {
      note(node.prop, property);
      // The name of a variable is no keyword.
      each(node.value.replace(/--[\w-]+/g, ""), /([a-z][\w-]*)/g, (word) => property?.[word]);
    }
    each(node.value, /([a-z][\w-]*)\(/g, (name) => functions[name]);
    each(node.value, /\b\d+([a-z]+)\b/g, unit);
  });
  return [...used];
}
