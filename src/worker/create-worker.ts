export { createWorker } from "../hosts/create-worker";
