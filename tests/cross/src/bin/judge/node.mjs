// `node node.mjs MODULE KERNEL CASES` prints what each case writes, or `trap` if it meets one.
import { readFileSync } from "node:fs";

const [path, kernel, cases] = process.argv.slice(2);
const module = new WebAssembly.Module(readFileSync(path));

for (let index = 0; index < Number(cases); index++) {
  const bytes = [];
  const fail = () => {
    throw new Error(`case ${index} panicked: ${Buffer.from(bytes.slice(-500))}`);
  };
  // A new instance each time, since a trap leaves the stack as it was.
  const { run } = new WebAssembly.Instance(module, { host: { put: (byte) => bytes.push(byte), fail } }).exports;
  try {
    run(Number(kernel), index);
    process.stdout.write(Buffer.from(bytes));
  } catch (error) {
    if (!(error instanceof WebAssembly.RuntimeError && error.message === "unreachable")) throw error;
    process.stdout.write("trap\nend\n");
  }
}
