// npm run docs: rewrites the parts of the manual that come from the declarations.
import { readFileSync, writeFileSync } from "node:fs";
import { withCatalogue } from "./catalogue-page";
import { referencePages, withReference } from "./reference-pages";

const rewrite = (path: string, change: (page: string) => string): void =>
  writeFileSync(path, change(readFileSync(path, "utf8")));

rewrite("docs/reference/measures.md", withCatalogue);
for (const path of referencePages) rewrite(path, withReference);
