// Compiles the AssemblyScript kernels into a TypeScript module, so that every bundler and jest can import them.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../src", import.meta.url));
const target = join(root, "algebra/kernels.generated.ts");
const entries = [
  "algebra/assembly/vector.ts",
  "algebra/assembly/kernels.ts",
  "solver/methods/interior-point/loops/index.ts",
  "solver/methods/block-pivoting/loops/blocks.ts",
];
const flags = ["-O3", "--enable", "simd", "--runtime", "stub", "--noAssert", "--importMemory"];

const hash = createHash("sha256").update(flags.join());
for (const folder of new Set(entries.map((entry) => dirname(entry)))) {
  for (const file of readdirSync(join(root, folder)).sort()) hash.update(readFileSync(join(root, folder, file)));
}
const stamp = hash.digest("hex");

if (!existsSync(target) || !readFileSync(target, "utf8").includes(stamp)) {
  console.error("Compiling the solver's kernels...");
  const compiler = await import("assemblyscript/asc");
  let binary = new Uint8Array();
  const { error } = await compiler.main([...entries, "--baseDir", root, "--outFile", "kernels.wasm", ...flags], {
    stderr: process.stderr,
    writeFile: (_, contents) => void (binary = contents),
  });
  if (error) throw error;
  const base64 = Buffer.from(binary).toString("base64");
  writeFileSync(
    target,
    `// Built by scripts/build-kernels.mjs, ${stamp}\nexport const KERNELS: string = "${base64}";\n`,
  );
}
