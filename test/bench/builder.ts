// Builds a model in code, in a fresh process: builder.ts transport SIZE, or builder.ts chain TERMS.
import { Problem, sum } from "../../dist/library.js";

const [shape, size] = [process.argv[2], Number(process.argv[3])];
const places = [...Array(size).keys()];
const started = performance.now();
const problem = new Problem();
if (shape === "chain") {
  const terms = [...problem.variables("x", [places])];
  problem.minimize(terms.reduce((total, term, place) => total.plus(term.times(place))));
} else {
  const ship = problem.variables("ship", [places, places]);
  problem.constraints("stock", [places], (from) => sum(places, (to) => ship(from, to)).atMost(100));
  problem.constraints("need", [places], (to) => sum(places, (from) => ship(from, to)).equals(90));
  problem.minimize(sum(ship.entries(), ([from, to, amount]) => amount.times((from * to) % 997)));
}
const { matrix } = problem.toModel();
console.log(JSON.stringify({ columns: matrix.columnCount, solveMs: performance.now() - started }));
