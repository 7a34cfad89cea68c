// Runs the guest for wasm32, and prints its lines.
import { readFileSync } from "node:fs";

const bytes = [];
const host = {
  put: (byte) => bytes.push(byte),
  stop() {
    throw new Error(Buffer.from(bytes).toString().slice(-400));
  },
};
const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2]), { host });
instance.exports.run();
process.stdout.write(Buffer.from(bytes));
