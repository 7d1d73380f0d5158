// npm run docs: rewrites the part of docs/measures.md that comes from the registry.
import { readFileSync, writeFileSync } from "node:fs";
import { withCatalogue } from "./catalogue-page";

const PAGE = "docs/measures.md";
writeFileSync(PAGE, withCatalogue(readFileSync(PAGE, "utf8")));
