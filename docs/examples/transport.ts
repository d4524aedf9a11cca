// Flour from mills to bakeries at the least cost, and what changes when a road gets dearer.
import { Problem, sum } from "tardos-lp";

const mills = [
  { name: "Leeds", stock: 120, cost: { York: 2.5, Hull: 4.1, Derby: 5 } },
  { name: "Stoke", stock: 90, cost: { York: 5.2, Hull: 6, Derby: 1.8 } },
];
const towns = ["York", "Hull", "Derby"] as const;
const need = { York: 80, Hull: 55, Derby: 65 };

const flour = new Problem("flour");
const ship = flour.variables("ship", [mills, towns]);
const stock = flour.constraints("stock", [mills], (mill) => sum(towns, (town) => ship(mill, town)).atMost(mill.stock));
flour.constraints("need", [towns], (town) => sum(mills, (mill) => ship(mill, town)).equals(need[town]));
flour.minimize(sum(ship.entries(), ([mill, town, tonnes]) => tonnes.times(mill.cost[town])));

const [leeds, stoke] = mills;
const plan = await flour.solve();
console.log(`${plan.objective}`); // 571
console.log(`${plan.value(ship(stoke, "Hull"))} tonnes from Stoke to Hull`); // 15 tonnes from Stoke to Hull
console.log(`A tonne more at Leeds: ${plan.dual(stock(leeds)).toNumber()}`); // A tonne more at Leeds: -1.9

flour.setCost(ship(stoke, "Hull"), 7.5);
const dearer = await flour.solve();
console.log(`${dearer.value(ship(stoke, "York"))} tonnes from Stoke to York`); // 15 tonnes from Stoke to York
