// The cheapest 100 kg of feed, and the nearest blend when the recipe asks for too much.
import { Problem, sum } from "tardos-lp";

const grains = [
  { name: "barley", price: 0.21, protein: 0.11, fibre: 0.05 },
  { name: "oats", price: 0.17, protein: 0.12, fibre: 0.11 },
  { name: "soy", price: 0.48, protein: 0.44, fibre: 0.06 },
];

const feed = new Problem("feed");
const kilos = feed.variables("kilos", [grains]);
const total = (of: "price" | "protein" | "fibre") => sum(grains, (grain) => kilos(grain).times(grain[of]));
feed.constraint("weight", sum(kilos).equals(100));
feed.constraint("fibre", total("fibre").atMost(8));
const protein = feed.constraint("protein", total("protein").atLeast(18));
feed.minimize(total("price"));

const blend = await feed.solve();
console.log(`${blend.objective}, with ${blend.value(total("fibre"))} kg of fibre`); // 4822/197, with 8 kg of fibre

protein.setBounds({ min: 50 });
const rich = await feed.solve({ giveWay: "protein" });
console.log(`${rich.status}: at most ${rich.nearest?.value(total("protein"))} kg`); // infeasible: at most 44 kg
