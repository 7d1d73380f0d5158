// Makes a clone ready for the tests, linters and benchmarks, whose packages `npm start` leaves out.
import { installFor } from "./install.mjs";

await installFor("development");
await import("./build-kernels.mjs");
