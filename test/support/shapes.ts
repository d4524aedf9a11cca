// Seeded networks of awkward shapes, as text. Each takes a size and a draw of whole numbers.
import { Dice } from "../../core/conformance/samples.ts";

const range = (length) => [...Array(length).keys()];
const sum = (values) => values.reduce((total, value) => total + value, 0);
const AMPLE = 10 ** 9;

/** Arcs are [from, to, capacity, cost]. The last node takes up what the others' supplies leave over. */
function minimumCost(supplies, arcs) {
  const balanced = supplies.with(-1, supplies.at(-1) - sum(supplies));
  return [
    `p min ${supplies.length} ${arcs.length}`,
    ...balanced.flatMap((supply, node) => (supply ? [`n ${node + 1} ${supply}`] : [])),
    ...arcs.map(([from, to, capacity, cost]) => `a ${from + 1} ${to + 1} 0 ${capacity} ${cost}`),
  ];
}

/** Both directions between neighbours. */
const gridLinks = (width, height) =>
  range(width * height)
    .flatMap((node) => [node % width > 0 && [node, node - 1], node >= width && [node, node - width]])
    .filter(Boolean)
    .flatMap((ends) => [ends, ends.toReversed()]);

const acrossGrid = (side, amount) =>
  range(side * side).map((node) => (node % side === 0 ? amount : node % side === side - 1 ? -amount : 0));

/** Each period is covered by shifts of up to 16 periods, and by the given ones. */
function shiftCover(periods, between, more) {
  const short = range(8 * periods).map((shift) => [
    shift >> 3,
    between(4, 16),
    between(1, 10000),
    shift % 8 && between(1, 20),
  ]);
  const shifts = [...short, ...more];
  const entries = ([start, length, cost], shift) => [
    ` X${shift} COST ${cost}`,
    ...range(Math.min(length, periods - start)).map((step) => ` X${shift} R${start + step} 1`),
  ];
  return [
    ...["NAME shifts", "ROWS", " N COST", ...range(periods).map((period) => ` G R${period}`)],
    ...["COLUMNS", ...shifts.flatMap(entries)],
    ...["RHS", ...range(periods).map((period) => ` RHS R${period} ${between(10, 60)}`)],
    ...["BOUNDS", ...shifts.flatMap(([, , , most], shift) => (most ? [` UP BND X${shift} ${most}`] : [])), "ENDATA"],
  ];
}

const SHAPES = {
  /** From the left edge of a grid to its right edge. */
  "maximum flow"(side, between) {
    const [source, sink] = [side * side, side * side + 1];
    const arcs = [
      ...gridLinks(side, side).map((ends) => [...ends, between(1, 1000)]),
      ...range(side).flatMap((row) => [
        [source, row * side, AMPLE],
        [row * side + side - 1, sink, AMPLE],
      ]),
    ];
    const terminals = [`p max ${sink + 1} ${arcs.length}`, `n ${source + 1} s`, `n ${sink + 1} t`];
    return [...terminals, ...arcs.map(([from, to, capacity]) => `a ${from + 1} ${to + 1} ${capacity}`)];
  },
  /** Four nodes wide, with a supply or demand at every node. */
  ladder: (length, between) =>
    minimumCost(
      range(4 * length).map(() => between(-50, 50)),
      gridLinks(4, length).map((ends) => [...ends, AMPLE, between(1, 1000)]),
    ),
  /** Four nodes wide, with narrow links, from one end to the other. */
  corridor: (length, between) =>
    minimumCost(
      range(4 * length).map((node) => (node < 4 ? 100 : node >= 4 * length - 4 ? -100 : 0)),
      gridLinks(4, length).map((ends) => [...ends, between(100, 300), between(1, 1000)]),
    ),
  /** Places trade with a few others, or through one hub. */
  hub: (places, between) =>
    minimumCost(
      range(places + 1).map(() => between(-50, 50)),
      range(places).flatMap((place) => [
        [place, places, AMPLE, between(500, 1000)],
        [places, place, AMPLE, between(500, 1000)],
        ...range(3).map(() => [place, between(0, places - 1), between(1, 40), between(1, 1000)]),
      ]),
    ),
  /** A grid on which every step costs the same. */
  ties: (side, between) =>
    minimumCost(
      range(side * side).map(() => between(-3, 3)),
      gridLinks(side, side).map((ends) => [...ends, AMPLE, 1]),
    ),
  /** Each plant reaches eight towns. */
  "sparse transport"(plants, between) {
    const amounts = range(plants).map(() => between(1, 1000));
    const towns = (plant) => [plant, ...range(7).map(() => between(0, plants - 1))];
    return minimumCost(
      [...amounts, ...amounts.map((amount) => -amount)],
      range(plants).flatMap((plant) => towns(plant).map((town) => [plant, plants + town, AMPLE, between(1, 10000)])),
    );
  },
  /** More traffic than the streets in the middle can take. */
  jam: (side, between) =>
    minimumCost(
      acrossGrid(side, 200),
      gridLinks(side, side).map(([from, to]) => [
        from,
        to,
        from % side === side >> 1 ? 190 : between(200, 1000),
        between(1, 1000),
      ]),
    ),
  /** A grid on a torus, from one source to one sink. Its long arcs are narrow, and a dear path can take everything. */
  torus(side, between) {
    const [width, height] = [4 * side, side >> 2];
    const sink = width * height;
    const arcs = range(sink).flatMap((node) => {
      const [x, y] = [node % width, Math.floor(node / width)];
      const along = range(5).map((step) => {
        const to = x + step + 1 < width ? node + step + 1 : sink;
        return [node, to, between(1, 1 + (1000 >> (2 * step))), between(0, 10000)];
      });
      const across = range(3).map((step) => [
        node,
        ((y + step + 1) % height) * width + x,
        between(1, 1000),
        between(0, 8),
      ]);
      return [...along, ...across, [node, node + 1, AMPLE, 10000]];
    });
    const spread = range(height - 1).map((y) => [0, (y + 1) * width, AMPLE, 0]);
    return minimumCost(
      range(sink + 1).map((node) => (node === 0 ? 600 * height : 0)),
      [...arcs, ...spread],
    );
  },
  "shifts and one long one": (periods, between) => shiftCover(periods, between, [[0, periods, 100 * periods, 0]]),
};

export function shapeText(shape, size, seed = 1) {
  const dice = new Dice(seed);
  return `${SHAPES[shape](size, (least, most) => dice.between(least, most)).join("\n")}\n`;
}

export const SHAPE_NAMES = Object.keys(SHAPES);
