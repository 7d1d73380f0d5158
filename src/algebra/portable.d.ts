// Portable loops are written in what TypeScript and AssemblyScript share, so one source is both the
// WebAssembly kernel and its plain fallback. These are their types on the TypeScript side. AssemblyScript evaluates
// the index of `vector[i++] += x` twice, so an index must have no effects there.
type f64 = number;
type i32 = number;
/** In WebAssembly, an address: see assembly/vector.ts. */
type Vector = Float64Array;
