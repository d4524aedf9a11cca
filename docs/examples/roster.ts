// A ward's week: first cover the days, then keep overtime down, then grant wishes.
import { Problem, sum } from "tardos-lp";

const days = ["Mon", "Tue", "Wed", "Thu", "Fri"];
const needed: Record<string, number> = { Mon: 3, Tue: 2, Wed: 2, Thu: 2, Fri: 3 };
const nurses = [
  { name: "A", contract: 4, away: ["Fri"], prefers: ["Mon", "Tue"] },
  { name: "B", contract: 3, away: [], prefers: ["Wed", "Fri"] },
  { name: "C", contract: 3, away: ["Tue"], prefers: ["Thu"] },
];

const ward = new Problem("ward");
const works = ward.variables("works", [nurses, days], {
  type: "binary",
  max: (nurse, day) => (nurse.away.includes(day) ? 0 : 1),
});
const gap = ward.variables("gap", [days]);
const overtime = ward.variables("overtime", [nurses]);

ward.constraints("cover", [days], (day) =>
  sum(nurses, (nurse) => works(nurse, day))
    .plus(gap(day))
    .equals(needed[day]),
);
ward.constraints("contract", [nurses], (nurse) =>
  sum(days, (day) => works(nurse, day)).atMost(overtime(nurse).plus(nurse.contract)),
);
const wishes = sum(nurses, (nurse) => sum(nurse.prefers, (day) => works(nurse, day)));
ward
  .minimize(sum(gap), { name: "gaps" })
  .thenMinimize(sum(overtime), { name: "overtime" })
  .thenMaximize(wishes, { name: "wishes" });

const roster = await ward.solve({ unique: true });
console.log(roster.result.objectives?.map(({ name, exact }) => `${name} ${exact}`).join(", ")); // gaps 1, overtime 1, wishes 5
console.log(`Friday lacks ${roster.value(gap("Fri"))}`); // Friday lacks 1
console.log(roster.result.unique); // true
