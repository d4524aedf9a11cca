// A flow as a picture of its lanes. dagre places the nodes in layers and routes the lanes between them.
// Its version is pinned: 3.1 lets lanes cross that need not, even among four.
import { Graph, layout } from "@dagrejs/dagre";
import type { VariableValue } from "../../core/result.ts";
import { html, type Markup } from "./markup.ts";
import { decimalOf } from "./numbers.ts";
import { counted } from "./wording.ts";

const MOST_DRAWN = 24;
const LONGEST_LABEL = 18;
/** In pixels. */
const [LETTER, NODE_HEIGHT, WIDEST_LANE] = [7.5, 26, 9];
const DIMACS_ARC = /^a\d+:(\d+)->(\d+)$/;

interface Lane {
  readonly from: string;
  readonly to: string;
  readonly amount: number;
}

interface Point {
  readonly x: number;
  readonly y: number;
}

function lanesOf(point: readonly VariableValue[]): Lane[] {
  return point.flatMap(({ name, value, ...route }) => {
    const [, from = route.from, to = route.to] = DIMACS_ARC.exec(name) ?? [];
    const amount = route.approx ?? Number(decimalOf(value));
    return from === undefined || to === undefined || from === to || !(amount > 0) ? [] : [{ from, to, amount }];
  });
}

/** A curve through the midpoints of dagre's corners. */
function pathThrough(points: readonly Point[]): string {
  const at = ({ x, y }: Point): string => `${x.toFixed(1)} ${y.toFixed(1)}`;
  const bends = points.slice(1, -1).map((corner, index) => {
    const next = points[index + 2];
    return `Q${at(corner)} ${at({ x: (corner.x + next.x) / 2, y: (corner.y + next.y) / 2 })}`;
  });
  return `M${at(points[0])}${bends.join("")}L${at(points[points.length - 1])}`;
}

/** `hasSides` keeps a source apart from a destination of the same name. Undefined if the point is no flow. */
export function flowView(point: readonly VariableValue[], hasSides: boolean): Markup | undefined {
  const all = lanesOf(point);
  if (all.length < 2) return undefined;
  const lanes =
    all.length > MOST_DRAWN ? all.toSorted((one, other) => other.amount - one.amount).slice(0, MOST_DRAWN) : all;
  const graph = new Graph({ multigraph: true }).setGraph({
    rankdir: "LR",
    nodesep: lanes.length > 12 ? 10 : 28,
    edgesep: 12,
    ranksep: hasSides ? 170 : 80,
    marginx: 2,
    marginy: 6,
  });
  const places = new Map<string, { id: string; name: string; label: string }>();
  const nodeOf = (name: string, side: string): string => {
    const [key, letters] = [hasSides ? side + name : name, [...name]];
    const label = letters.length > LONGEST_LABEL ? `${letters.slice(0, LONGEST_LABEL - 1).join("")}…` : name;
    const place = places.get(key) ?? { id: `n${places.size}`, name, label };
    places.set(key, place);
    graph.setNode(place.id, { width: LETTER * label.length + 16, height: NODE_HEIGHT });
    return place.id;
  };
  const drawn = lanes.map((lane, index) => {
    const [edge, label] = [
      { v: nodeOf(lane.from, "<"), w: nodeOf(lane.to, ">"), name: `${index}` },
      `${Number(lane.amount.toPrecision(6))}`,
    ];
    graph.setEdge(edge, { width: LETTER * label.length, height: 14, labelpos: "c" });
    return { ...lane, edge, label };
  });
  layout(graph);
  const [largest, { width, height }] = [Math.max(...lanes.map(({ amount }) => amount)), graph.graph()];
  const curves = drawn.map(({ edge, from, to, amount, label }) => {
    const thickness = (1.5 + (WIDEST_LANE - 1.5) * (amount / largest)).toFixed(1);
    return html`<path d="${pathThrough(graph.edge(edge).points)}" stroke-width="${thickness}" marker-end="url(#arrow)"><title>${from} → ${to}: ${label}</title></path>`;
  });
  const amounts = drawn.map(
    ({ edge, label }) =>
      html`<text class="amount" x="${graph.edge(edge).x}" y="${graph.edge(edge).y + 4}">${label}</text>`,
  );
  const boxes = [...places.values()].map(({ id, name, label }) => {
    const { x, y, width: wide } = graph.node(id);
    return html`<g><title>${name}</title><rect x="${x - wide / 2}" y="${y - NODE_HEIGHT / 2}" width="${wide}" height="${NODE_HEIGHT}" rx="5"/><text x="${x}" y="${y + 4}">${label}</text></g>`;
  });
  const title = lanes.length < all.length ? `The ${MOST_DRAWN} largest of ${counted(all.length, "flow")}` : "The flow";
  return html`<section><h2>${title}</h2><div class="scroll" tabindex="0" role="group" aria-label="${title}">
<svg class="flow" role="img" aria-label="A picture of the plan's lanes" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">
<marker id="arrow" markerUnits="userSpaceOnUse" markerWidth="10" markerHeight="12" refX="9" refY="6" orient="auto"><polygon points="0,0 10,6 0,12"/></marker>
${curves}${boxes}${amounts}</svg></div></section>`;
}
