// A model that is stated in code.
import { UsageError } from "../../../core/errors.ts";
import { toRational } from "../../../core/exact/mixed.ts";
import type { Rational } from "../../../core/exact/rational.ts";
import { ExactVector } from "../../../core/exact/vector.ts";
import { type Model, type NameList, type Objective, withObjectives } from "../../../core/model/model.ts";
import type { Result } from "../../../core/result.ts";
import { type GapOptions, solve } from "../solve.ts";
import { type Comparison, exactOf, expressionOf, type Numeric, type Operand } from "./expression.ts";
import { type Directory, type Family, Grid, type Indices, type KeysOf } from "./family.ts";
import { boundOf, Constraint, checkFields, Store, Variable } from "./members.ts";
import { Solution } from "./solution.ts";

export interface VariableOptions<Keys extends readonly unknown[] = []> {
  /** By default 0. In a family, a function may give each member its own. */
  readonly min?: Numeric | ((...keys: Keys) => Numeric);
  /** By default Infinity, or 1 for a binary variable. */
  readonly max?: Numeric | ((...keys: Keys) => Numeric);
  readonly type?: "continuous" | "integer" | "binary";
}

/** Later objectives may make this one worse than its optimum by the larger of the tolerances. */
export interface ObjectiveOptions {
  readonly name?: string;
  readonly absoluteTolerance?: Numeric;
  /** As a share of the size of the optimum. */
  readonly relativeTolerance?: Numeric;
}

function toleranceOf(value: Numeric | undefined): Rational | undefined {
  const tolerance = value === undefined ? undefined : toRational(exactOf(value, "a tolerance"));
  if (tolerance?.sign === -1) throw new UsageError("a tolerance cannot be negative");
  return tolerance;
}

const BINARY = ExactVector.from([0, 1]);

const asNow = (names: Directory): NameList => ({ length: names.length, get: (index) => names.get(index) });

export class Problem {
  private readonly store = new Store();
  private objectives: Objective[] = [];
  private latest: Result | undefined = undefined;

  constructor(name = "") {
    this.store.numbers.name = name;
    this.store.numbers.allowAnyOrder();
  }

  variable(name: string, options: VariableOptions = {}): Variable {
    return this.addVariables<[]>(name, 1, options, () => [])[0];
  }

  /** One for each combination of keys, named like `ship[Leeds,York]`. */
  variables<const Lists extends Indices>(
    name: string,
    indices: Lists,
    options: VariableOptions<KeysOf<Lists>> = {},
  ): Family<KeysOf<Lists>, Variable> {
    const grid = new Grid(name, indices);
    return grid.family(this.addVariables(grid, grid.size, options, (number) => grid.keysAt(number) as KeysOf<Lists>));
  }

  constraint(name: string, comparison: Comparison): Constraint {
    return this.addConstraints(name, 1, () => comparison)[0];
  }

  constraints<const Lists extends Indices>(
    name: string,
    indices: Lists,
    comparison: (...keys: KeysOf<Lists>) => Comparison,
  ): Family<KeysOf<Lists>, Constraint> {
    const grid = new Grid(name, indices);
    return grid.family(
      this.addConstraints(grid, grid.size, (number) => comparison(...(grid.keysAt(number) as KeysOf<Lists>))),
    );
  }

  /** Takes the place of all objectives so far. */
  minimize(objective: Operand, options?: ObjectiveOptions): this {
    return this.aim([], "minimize", objective, options);
  }

  maximize(objective: Operand, options?: ObjectiveOptions): this {
    return this.aim([], "maximize", objective, options);
  }

  /** Adds an objective that only chooses among the optima of those before it. */
  thenMinimize(objective: Operand, options?: ObjectiveOptions): this {
    return this.aim(this.objectives, "minimize", objective, options);
  }

  thenMaximize(objective: Operand, options?: ObjectiveOptions): this {
    return this.aim(this.objectives, "maximize", objective, options);
  }

  /** Changes one coefficient of the first objective, or of the one with this name. */
  setCost(variable: Variable, cost: Numeric, objectiveName?: string): void {
    const place = this.objectives.findIndex(({ name }) => name === (objectiveName ?? name));
    if (place < 0)
      throw new UsageError(
        `the problem has no objective${objectiveName ? ` named ${JSON.stringify(objectiveName)}` : ""}`,
      );
    if (variable?.owner !== this.store) throw new UsageError("this is not a variable of the problem");
    const objective = this.objectives[place];
    if (variable.index >= objective.cost.length)
      this.objectives[place] = { ...objective, cost: objective.cost.resized(2 * variable.index + 1) };
    this.objectives[place].cost.set(variable.index, exactOf(cost, "a cost"));
  }

  /** It branches if there are integer variables, and begins from the basis of the solve before. */
  async solve(options: Partial<GapOptions> = {}): Promise<Solution> {
    const model = this.toModel();
    const warmStart = options.resume ? undefined : this.latest;
    const result = await solve(model, {
      warmStart,
      ...options,
      branch: options.branch ?? model.integer.includes(1),
    } as GapOptions);
    if (result.basis)
      this.latest = { formatVersion: 1, status: "optimal", verified: true, basis: result.basis, warnings: [] };
    return new Solution(this.store, model, result);
  }

  /** The problem as it is now. `solve`, `verify` and `convert` take either. */
  toModel(): Model {
    const { numbers, columnNames, rowNames } = this.store;
    const live = numbers.finish(asNow(columnNames), asNow(rowNames));
    const [lower, upper, rowLower, rowUpper] = [live.lower, live.upper, live.rowLower, live.rowUpper].map((bounds) =>
      bounds.resized(),
    );
    const model = { ...live, lower, upper, rowLower, rowUpper };
    const objectives = this.objectives.map((objective) => ({
      ...objective,
      cost: objective.cost.resized(columnNames.length),
    }));
    return objectives.length > 0 ? withObjectives(model, objectives) : model;
  }

  private aim(
    earlier: readonly Objective[],
    sense: Objective["sense"],
    objective: Operand,
    options: ObjectiveOptions = {},
  ): this {
    checkFields(options, ["name", "absoluteTolerance", "relativeTolerance"]);
    const { name = `objective${earlier.length + 1}` } = options;
    if (earlier.some((other) => other.name === name))
      throw new UsageError(`two objectives are named ${JSON.stringify(name)}`);
    const cost = ExactVector.filled(this.store.columnNames.length);
    const constant = this.store.eachTerm(expressionOf(objective), (column, coefficient) =>
      cost.set(column, coefficient),
    );
    const tolerances = {
      absoluteTolerance: toleranceOf(options.absoluteTolerance),
      relativeTolerance: toleranceOf(options.relativeTolerance),
    };
    this.objectives = [...earlier, { name, sense, cost, constant: toRational(constant), ...tolerances }];
    return this;
  }

  // In these two, all of the user's code runs before anything is stored. So a fault adds nothing, and that code may add members itself.

  private addVariables<Keys extends readonly unknown[]>(
    name: string | Grid,
    count: number,
    options: VariableOptions<Keys>,
    keysAt: (number: number) => Keys,
  ): Variable[] {
    checkFields(options, ["min", "max", "type"]);
    const { type = "continuous", min = 0, max = type === "binary" ? 1 : Infinity } = options;
    if (!["continuous", "integer", "binary"].includes(type))
      throw new UsageError('a type is "continuous", "integer" or "binary"');
    const [lower, upper] = [min, max].map((given, place) => {
      const [bounds, side] = [ExactVector.filled(typeof given === "function" ? count : 1), place === 0 ? 1 : -1];
      for (let number = 0; number < bounds.length; number++) {
        bounds.set(number, boundOf(typeof given === "function" ? given(...keysAt(number)) : given, side));
        if (type === "binary" && side * bounds.compare(number, BINARY, place) < 0) bounds.copy(number, BINARY, place);
      }
      return bounds;
    });
    const { numbers, columnNames } = this.store;
    columnNames.check(name);
    numbers.reserve(count, 0);
    columnNames.add(name);
    return Array.from({ length: count }, (_, number) => {
      const column = numbers.addColumn();
      numbers.lower.copy(column, lower, number % lower.length);
      numbers.upper.copy(column, upper, number % upper.length);
      numbers.integer[column] = Number(type !== "continuous");
      return new Variable(this.store, column);
    });
  }

  private addConstraints(
    name: string | Grid,
    count: number,
    comparisonAt: (number: number) => Comparison,
  ): Constraint[] {
    const rows = Array.from({ length: count }, (_, number) => {
      const { expression, min, max } = Object(comparisonAt(number)) as Comparison;
      return { ...this.store.termsOf(expression), min: boundOf(min, 1), max: boundOf(max, -1) };
    });
    const { numbers, rowNames } = this.store;
    rowNames.check(name);
    numbers.reserve(
      0,
      rows.reduce((count, { columns }) => count + columns.length, 0),
    );
    rowNames.add(name);
    return rows.map(({ columns, coefficients, constant, min, max }) => {
      const constraint = new Constraint(this.store, numbers.addRows(1), constant);
      constraint.setBounds({ min, max });
      for (let term = 0; term < columns.length; term++)
        numbers.setEntry(columns[term], constraint.index, coefficients.at(term));
      return constraint;
    });
  }
}
