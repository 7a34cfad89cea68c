// Prints a digest and the median nanoseconds of a product, for each module named. They take turns,
// so all meet the same noise.
import { readFileSync } from "node:fs";

// Rounds are short, so that another process seldom interrupts one.
const [WARMING, ROUNDS, CALLS] = [2000, 2001, 50];

const products = process.argv.slice(2).map((path) => {
  return new WebAssembly.Instance(new WebAssembly.Module(readFileSync(path))).exports.multiply;
});
const times = products.map(() => []);
for (let round = 0; round < WARMING + ROUNDS; round++) {
  products.forEach((multiply, k) => {
    const start = process.hrtime.bigint();
    multiply(CALLS);
    times[k].push(Number(process.hrtime.bigint() - start) / CALLS);
  });
}
products.forEach((multiply, k) => {
  console.log(multiply(1), times[k].slice(WARMING).sort((x, y) => x - y)[ROUNDS >> 1]);
});
