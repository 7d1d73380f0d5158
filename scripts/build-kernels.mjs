// Compiles the AssemblyScript kernels into a TypeScript module, so that every bundler and jest can import them.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const source = fileURLToPath(new URL("../src/algebra/assembly/kernels.ts", import.meta.url));
const target = fileURLToPath(new URL("../src/algebra/kernels.generated.ts", import.meta.url));
const flags = ["-O3", "--enable", "simd", "--runtime", "stub", "--noAssert", "--importMemory"];
const stamp = createHash("sha256").update(readFileSync(source)).update(flags.join()).digest("hex");

if (!existsSync(target) || !readFileSync(target, "utf8").includes(stamp)) {
  const compiler = await import("assemblyscript/asc");
  let binary = new Uint8Array();
  const { error } = await compiler.main([source, "--outFile", "kernels.wasm", ...flags], {
    stderr: process.stderr,
    writeFile: (_, contents) => void (binary = contents),
  });
  if (error) throw error;
  const base64 = Buffer.from(binary).toString("base64");
  writeFileSync(target, `// Built from assembly/kernels.ts, ${stamp}\nexport const KERNELS: string = "${base64}";\n`);
}
