import { expect, test } from "vitest";
import { expectRefusal, outline, read } from "./support.ts";

const mps = ({ head = "", rows = " L CAP\n", columns = " X OBJ 3 CAP 2\n", rest = "" }) =>
  `NAME T\n${head}ROWS\n N OBJ\n${rows}COLUMNS\n${columns}${rest}ENDATA\n`;
const lineOf = (parts, at) => outline(read(mps(parts))).at(at);

test.each([
  "OBJSENSE\n MAX\n",
  "OBJSENSE MAXIMIZE\n",
  "objsense\nmaximise\n",
  "OBJSENCE\n    Max\n",
  "OBJSENSE\n -1\n",
  "*SENSE:Maximize\n",
  "*SENSE:Minimize\nOBJSENSE MAX\n",
])("%j maximises", (head) => {
  expect(lineOf({ head }, 0)).toBe("max 3 X");
});

test("only a sense that comes from a comment is warned of", () => {
  expect(read(mps({ head: "*SENSE:Maximize\n" })).warnings).toEqual([expect.stringContaining("*SENSE")]);
  expect(read(mps({ head: "OBJSENSE MAX\n" })).warnings).toEqual([]);
});

test.each([
  ["L", 4, "[7, 11]"],
  ["L", -4, "[7, 11]"],
  ["G", -4, "[11, 15]"],
  ["E", 4, "[11, 15]"],
  ["E", -4, "[7, 11]"],
  ["E", 0, "[11, 11]"],
  ["G", "1e30", "[11, inf]"],
])("a range on an %s row of %s gives %s, before or after its right-hand side", (type, range, expected) => {
  const sections = ["RHS\n R CAP 11\n", `RANGES\n CAP ${range}\n`];
  for (const rest of [sections.join(""), sections.toReversed().join("")])
    expect(lineOf({ rows: ` ${type} CAP\n`, rest }, 1)).toBe(`CAP: 2 X in ${expected}`);
});

test.each([
  ["UP B X 4", "[0, 4]"],
  ["UP X 4", "[0, 4]"],
  ["up B X -1", "[-inf, -1]"],
  ["UP B X -1\n LO B X 0", "[0, -1]"],
  ["LO B X -2.5D+1", "[-25, inf]"],
  ["FX B X 1/3", "[1/3, 1/3]"],
  ["FR B X", "[-inf, inf]"],
  ["FR X", "[-inf, inf]"],
  ["MI B X\n UP B X 3", "[-inf, 3]"],
  ["LO B X 1\n PL B X", "[1, inf]"],
  ["BV B X", "[0, 1] integer"],
  ["BV X 1", "[0, 1] integer"],
  ["LI B X 2\n UI B X 9", "[2, 9] integer"],
  ["LO B X -1e30\n UP B X Infinity", "[-inf, inf]"],
  ["UP B X 999999999999999999999999999999", "[0, 999999999999999999999999999999]"],
])("the bound %j gives %s", (bound, expected) => {
  expect(lineOf({ rest: `BOUNDS\n ${bound}\n` }, -1)).toBe(`X in ${expected}`);
});

test("1e30 is infinity only in bounds and right-hand sides, with a warning, and not at all on request", () => {
  const huge = `1${"0".repeat(30)}`;
  const text = mps({ columns: " X OBJ 1e30 CAP 1e30\n", rest: "RHS\n R CAP 1e30\n" });
  expect(outline(read(text))).toEqual([`min ${huge} X`, `CAP: ${huge} X in [-inf, inf]`]);
  expect(read(text).warnings).toEqual([expect.stringContaining("line 8")]);
  expect(outline(read(text, { literalBounds: true }))[1]).toBe(`CAP: ${huge} X in [-inf, ${huge}]`);
});

test("markers, a constant, further N rows, a second set and a column that comes back", () => {
  const model = read(
    mps({
      rows: " N NOTE\n L CAP\n G LOW\n",
      columns: " M 'MARKER' 'INTORG'\n X OBJ 3 CAP 2\n M 'MARKER' 'INTEND'\n Y NOTE 1 CAP 0\n Y LOW .5\n X LOW -1.\n",
      rest: "RHS\n A OBJ -4 CAP 9\n B CAP 1\n",
    }),
  );
  expect(outline(model)).toEqual([
    "min 3 X + 4",
    "CAP: 2 X in [-inf, 9]",
    "LOW: -1 X + 1/2 Y in [0, inf]",
    "X in [0, inf] integer",
  ]);
  expect(model.warnings).toEqual(
    [/further N row "NOTE"/, /only the first set, "A"/, /minus the constant/, /not as binary/].map((pattern) =>
      expect.stringMatching(pattern),
    ),
  );
});

test("in a file with GLPK's header, the objective row holds the constant itself", () => {
  expect(lineOf({ head: "* Format:     Free MPS\n", rest: "RHS\n R OBJ -4\n" }, 0)).toBe("min 3 X + -4");
});

test("lp_solve gives the constant its own sign only when it minimises", () => {
  const head = "*<meta creator='lp_solve v5.5'>\n";
  expect(lineOf({ head, rest: "RHS\n R OBJ 12\n" }, 0)).toBe("min 3 X + 12");
  expect(lineOf({ head: `${head}OBJSENSE\n MAX\n`, rest: "RHS\n R OBJ -12\n" }, 0)).toBe("max 3 X + 12");
});

test("lazy constraints and cuts are rows", () => {
  const parts = {
    rows: "LAZYCONS\n L CAP\nUSERCUTS\n G CUT\n",
    columns: " X CAP 2 CUT 1\n",
    rest: "DELAYEDROWS\n L CAP\n",
  };
  expect(outline(read(mps(parts))).slice(1)).toEqual(["CAP: 2 X in [-inf, 0]", "CUT: 1 X in [0, inf]"]);
});

test("a field that starts with $ opens a comment, unless it is a name", () => {
  const parts = {
    rows: " L $CAP $t1 0\n",
    columns: " X OBJ 3 $CAP 2 $note\n Y OBJ 1 $other 5\n",
    rest: "BOUNDS\n UP B X 4 $ top\n",
  };
  expect(outline(read(mps(parts)))).toEqual(["min 3 X + 1 Y", "$CAP: 2 X in [-inf, 0]", "X in [0, 4]"]);
});

test("OBJNAME chooses among N rows", () => {
  expect(lineOf({ head: "OBJNAME\n OTHER\n", rows: " N OTHER\n", columns: " X OBJ 3 OTHER 8\n" }, 0)).toBe("min 8 X");
});

test("fixed format takes names with spaces, and lines that go on with a column", () => {
  const rows = " L  MY ROW\n G  ZÜRICH 2\n";
  const columns =
    "    BIG X     OBJ                3.0   MY ROW             2.0\n              ZÜRICH 2           1.5\n";
  const rest = "RHS\n              MY ROW              11\nBOUNDS\n UP SET 1     BIG X                4\n";
  expect(outline(read(mps({ rows, columns, rest }).replace(" N OBJ", " N  OBJ")))).toEqual([
    "min 3 BIG X",
    "MY ROW: 2 BIG X in [-inf, 11]",
    "ZÜRICH 2: 3/2 BIG X in [0, inf]",
    "BIG X in [0, 4]",
  ]);
});

test("data lines need no indent, and may use a keyword as a name", () => {
  expect(outline(read("ROWS\nN OBJ\nL RHS\nCOLUMNS\nNAME OBJ 1 RHS 2\nRHS\nRHS RHS 5\nENDATA"))).toEqual([
    "min 1 NAME",
    "RHS: 2 NAME in [-inf, 5]",
  ]);
});

test.each([
  [{ rows: " Q CAP\n" }, 4, /"Q" is not a row type/],
  [{ rows: " L CAP\n G CAP\n" }, 5, /declared twice/],
  [{ columns: " X OBJ 3 CUP 2\n" }, 6, /row "CUP" is not declared/],
  [{ columns: " X OBJ 3,5\n" }, 6, /"3,5" is not a number/],
  [{ columns: " X OBJ inf\n" }, 6, /only a bound can be infinite/],
  [{ columns: " X OBJ 1/0\n" }, 6, /divides by zero/],
  [{ columns: " X OBJ 3 CAP\n" }, 6, /has 4 fields/],
  [{ columns: " X CAP 1 CAP 2\n" }, 6, /two values in row "CAP"/],
  [{ columns: " X CAP 1\n Y CAP 1\n X CAP 2\n" }, 8, /two values/],
  [{ columns: " X OBJ 1\n Y CAP 1\n Y OBJ 1\n X OBJ 2\n" }, 9, /two values/],
  [{ columns: " S 'MARKER' 'SOSORG'\n" }, 6, /not supported/],
  [{ rest: "RHS\n R CAP 1\n R CAP 2\n" }, 9, /two values in RHS/],
  [{ rest: "RHS\n R CAP -1e30\n" }, 8, /cannot be met/],
  [{ rest: "BOUNDS\n UP B Z 1\n" }, 8, /column "Z" is not in COLUMNS/],
  [{ rest: "BOUNDS\n SC B X 5\n" }, 8, /semi-continuous/],
  [{ rest: "QUADOBJ\n X X 1\n" }, 7, /quadratic/],
  [{ rest: "QCMATRIX CAP\n X X 1\n" }, 7, /quadratic/],
  [{ rest: "SOS\n S1 SOS\n" }, 7, /special ordered sets/],
  [{ rest: "BOUND\n" }, 7, /Did you mean "BOUNDS"/],
  [{ rest: "ENDATA\nQUADOBJ\n" }, 8, /quadratic/],
  [{ rest: "ENDATA\n X CAP 1\n" }, 8, /more after ENDATA/],
  [{ rest: "ENDATA\nnotes\nBOUNDS\n" }, 9, /more after ENDATA/],
  [{ rest: "ENDATA\nNAME Q\nQMATRIX\n" }, 9, /quadratic/],
  [{ rows: " L MY CAP\n" }, 4, /can hold a space only in fixed format/],
  [{ rows: " N GOAL 2 1 0 0\n" }, 4, /has a priority, beside an objective that has none/],
  [{ head: "OBJSENSE\n UPWARDS\n" }, 3, /not an objective sense/],
])("a fault is refused with its line and cause: %j", (parts, line, cause) => expectRefusal(mps(parts), line, cause));
