import { parseTree } from "custom-functions-metadata";
import { signatures, type Signature } from "../../src/functions/signatures";

/**
 * A function as Microsoft's generator reads it. Every argument is a range of anything, since Excel refuses a range
 * where one value is declared and would coerce a typed one before we could check it.
 */
function declaration({ id, name, description, parameters }: Signature, address: string): string {
  const list = parameters.map(
    ({ name, optional, repeating }) => `${name}${optional ? "?" : ""}: any[][]${repeating ? "[]" : ""}`,
  );
  return `/**
    * ${description}
    * @customfunction ${id} ${name}
    * @helpurl ${address}index.html#${id}
    * @cancelable
    * ${parameters.length > 0 ? "@requiresParameterAddresses" : ""}
    * ${parameters.map(({ name, description }) => `@param ${name} ${description}`).join("\n * ")}
    */
    function ${id}(${[...list, "invocation?: CustomFunctions.CancelableInvocation"].join(", ")}): any[][] {}`;
}

/** The text of functions.json, for a site at the address. */
export function functionsJson(address: string): string {
  const source = signatures.map((signature) => declaration(signature, address)).join("\n");
  const { functions, extras } = parseTree(source, "functions.ts");
  const errors = extras.flatMap((extra) => extra.errors);
  if (errors.length > 0) throw new Error(`Excel would refuse the functions' signatures: ${errors.join("; ")}`);
  // This flag lets error cells reach us. The generator's own choice, allowCustomDataForDataTypeAny, is missing from
  // perpetual Office, and the two together crash Office 2021.
  return JSON.stringify({ allowErrorForDataTypeAny: true, functions }, null, 2);
}
