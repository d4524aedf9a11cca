import { expect, test } from "vitest";
import { expectRefusal, outline, read } from "./support.ts";

const lp = (rows, rest = "") => `Minimize\n obj: x\nSubject To\n${rows}\n${rest}End\n`;

test.each([
  ["c: 2x + 3 x - y >= 1", "c: 5 x + -1 y in [1, inf]"],
  ["c: x + 3 >= 10", "c: 1 x in [7, inf]"],
  ["c: x - x + y =< 1/3", "c: 1 y in [-inf, 1/3]"],
  ["c: 2 * x - - 1.5e1y => -2", "c: 2 x + 15 y in [-2, inf]"],
  ["c: x <= 2 y + 4", "c: 1 x + -2 y in [-inf, 4]"],
  ["c: 3 < x + 1", "c: 1 x in [2, inf]"],
  ["c: -5 <= x\n + y + 1 <= 8", "c: 1 x + 1 y in [-6, 7]"],
  ["c: 8 ≥ x ≥ 2", "c: 1 x in [2, 8]"],
  ["x + y(1,2) + z[3].a == 4", "c1: 1 x + 1 y(1,2) + 1 z[3].a in [4, 4]"],
  ["c: x + 2 end + bin >=\n 1 \\ a comment", "c: 1 x + 2 end + 1 bin in [1, inf]"],
  ["bounds: x >= -1e30", "bounds: 1 x in [-inf, inf]"],
  ["c: x[Saint-Malo,08:00]-y[a+b] >= 1", "c: 1 x[Saint-Malo,08:00] + -1 y[a+b] in [1, inf]"],
  ["c(a-b): f(Saint-Malo,-1) >= 1", "c(a-b): 1 f(Saint-Malo,-1) in [1, inf]"],
  ["Lazy Constraints 2\n c: x >= 1", "c: 1 x in [1, inf]"],
  ["Delayed Rows\n c: x >= 1", "c: 1 x in [1, inf]"],
  ["c: x <= bins\nd: bins <= 3", "c: 1 x + -1 bins in [-inf, 0]"],
  ["c: >= -1", "c:  in [-1, inf]"],
  ["\\* note *\\ c: x >= 1", "c: 1 x in [1, inf]"],
])("the row %j is %s", (row, expected) => {
  expect(outline(read(lp(row)))[1]).toBe(expected);
});

test("a right-hand side ends with its line, and made-up row names avoid given ones", () => {
  expect(outline(read(lp("x >= 2\n-y + x <= 3\ny <= 4 c1: x <= 9"))).slice(1)).toEqual([
    "c1_: 1 x in [2, inf]",
    "c2: 1 x + -1 y in [-inf, 3]",
    "c3: 1 y in [-inf, 4]",
    "c1: 1 x in [-inf, 9]",
  ]);
});

test.each([
  ["Bounds\n x free\n", "[-inf, inf]"],
  ["Bounds\n -inf <= x <= 4\n", "[-inf, 4]"],
  ["Bounds\n 2 <= x\n x <= +Infinity\n", "[2, inf]"],
  ["Bounds\n x <= 4\n -3 <= x\n", "[-3, 4]"],
  ["BOUND\n x = 7\n", "[7, 7]"],
  ["Bounds\n 5 <= x <= 2\n", "[5, 2]"],
  ["Bounds\n x <= -1\n", "[0, -1]"],
  ["gens\n x\n", "[0, inf] integer"],
  ["Generals\n x\n", "[0, inf] integer"],
  ["bounds\n x >= 1\nbin\n x\ngen\nsemi\nsos\n", "[1, 1] integer"],
])("%j gives %s", (rest, expected) => {
  expect(outline(read(lp("c: x >= 0", rest))).at(-1)).toBe(`x in ${expected}`);
});

test.each([
  "max 3x + 2 + y st x + y <= 4 end",
  "MAXIMISE\nprofit: x + 2 x + y + 2\nsuch that:\nx + y <= 4\nEND",
  "max: 3 x + y\n + 2\ns.t.\n c1: x + y <= 4\nend",
])("%j is read as people type it", (text) => {
  expect(outline(read(text))).toEqual(["max 3 x + 1 y + 2", "c1: 1 x + 1 y in [-inf, 4]"]);
});

test("an objective may be empty, and a variable that only has bounds is warned of", () => {
  const model = read("min\n obj:\nst\n c: x >= 1\nbounds\n X <= 4\nend");
  expect(outline(model)).toEqual(["min ", "c: 1 x in [1, inf]", "X in [0, 4]"]);
  expect(model.warnings).toEqual([expect.stringMatching(/line 6: variable "X"/)]);
});

test.each([
  ["x <= 10 hours", /line 4: "hours" was read as a variable/],
  ["x + a-b >= 1", /line 4: "a-b" was read as a difference/],
  ["x >= 2\n<= 5", /line 5: the comparison was read as a row without terms/],
  ["x <= 1e20", /line 4: .* most solvers take it as infinity/],
  ["x >= 1\nUser Cuts\nx <= 4", /line 5: the cuts were read as ordinary rows/],
  ["x >= 1\nIntegers\nx", /some solvers give it 1/],
  ["s: x + 2 y = S1\nt: x + 2 z = S1", /special ordered set/],
  ["x + 2 bin >= 1\nGenerals\nx\nbin", /line 7: "bin" was read as a keyword/],
  ["x <= $500", /line 4: "\$500" was read as a variable/],
  ["x <= 1.5D-3", /line 4: "D" was read as a variable/],
  ["x + 3e1 <= 50\ne1 <= 2", /line 4: "3e1" was read as a number/],
])("%j is legal, but is warned of", (rows, warning) => {
  expect(read(lp(rows)).warnings).toEqual([expect.stringMatching(warning)]);
});

test("notes may follow End, and signs that all lack spaces are signs", () => {
  expect(read(`${lp("x+y-z >= 1")}Written by Jo; see [3]\n`).warnings).toEqual([
    expect.stringMatching(/after "End" was left out/),
  ]);
});

test("names with commas, and variables on the right that are used again, pass without a word", () => {
  expect(read(lp("x <= 10 y + a,b\ny + a,b <= 3e1\nflow(x,y) <= 1")).warnings).toEqual([]);
});

test.each([
  [lp("c: x + [ x ^ 2 ] >= 1"), 4, /quadratic/],
  [lp("c: x * y >= 1"), 4, /quadratic/],
  [lp("c: x^2 >= 1"), 4, /quadratic/],
  [lp("c: b = 1 -> x >= 1"), 4, /indicator/],
  [lp("c: x >= 1", "Semi-Continuous\n x\n"), 6, /semi-continuous/],
  [lp("c: x >= 1", "SOS\n s: S1:: x:1\n"), 6, /special ordered sets/],
  [lp("c: 2 (x + y) >= 1"), 4, /looks like arithmetic/],
  [lp("c: x/2 >= 1"), 4, /looks like arithmetic/],
  [lp("c: x >= 1,5"), 4, /decimals with a point/],
  [lp("c: x + y >= 1\nx,y >= 2"), 5, /looks like a list/],
  [lp("c: x + y >= 1\nx, y >= 2"), 5, /looks like a list/],
  [lp("c: x + y >= 1", "Bounds\n 0 <= x,y <= 2\n"), 6, /looks like a list/],
  [lp("c: x + y >= 1", "General\n x, y\n"), 6, /looks like a list/],
  [lp("c: x <= 10 # cap\nx >= 1"), 4, /backslash before a comment/],
  [lp("c: x <= 30%"), 4, /plain numbers/],
  [lp("c: x <= y\n + 3\n y <= 2"), 5, /stay on one line/],
  [lp("c: big x >= 1"), 4, /cannot hold a space, as "big x"/],
  [lp("my row: x >= 1"), 4, /cannot hold a space/],
  [lp("c: x[New York] >= 1"), 4, /cannot hold a space/],
  [lp("c: x + a:b >= 1"), 4, /cannot hold a colon/],
  [lp("row-a: x >= 1"), 4, /label cannot hold "-"/],
  [lp("c: 3 2nd >= 1"), 4, /cannot begin with a digit/],
  [lp("1st: x >= 1"), 4, /cannot begin with a digit/],
  [lp("c: x >= 1", "Generals\n 2nd\n"), 6, /cannot begin with a digit/],
  [lp("c: x <= bound"), 4, /"bound" is a keyword/],
  [lp("c: x >= 1", "Generals\n x\nPartial Integers\n x >= 3\n"), 8, /partial integers/],
  [lp("c: x >= 1", "Generals\n x\ns.c.\n x\n"), 8, /semi-continuous/],
  [lp("c: x >= 1;"), 4, /end without one/],
  [lp("c: x y >= 1"), 4, /a comparison such as <=, not "y"/],
  [lp("c: x >= 1\nc: x <= 2"), 5, /two rows are named "c"/],
  [lp("c: 1 <= x >= 2"), 4, /double comparison/],
  [lp("c: x + inf >= 2"), 4, /stand alone/],
  [lp("c: x >= 1", "Bounds\n 2 x <= 4\n"), 6, /one variable/],
  [`${lp("c: x >= 1")}d: x <= 2\n`, 6, /nothing after "End"/],
  ["Minimize\n x\nSubject To\n c: x >= 1\n", 4, /cut short/],
])("a fault is refused with its line and cause: %j", (text, line, cause) => expectRefusal(text, line, cause));
