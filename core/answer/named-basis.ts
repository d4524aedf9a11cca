// A basis by name, so that it outlives changes to the model.
import { UsageError } from "../errors.ts";
import { AT_LOWER, AT_UPPER, AT_ZERO, BASIC, type Basis, logicalBasis } from "../interfaces/problem.ts";
import { indexByName, type Model, type NameList } from "../model/model.ts";
import type { NamedBasis, Result } from "../result.ts";

export function nameBasis({ columnNames, rowNames }: Model, basis: Basis): NamedBasis {
  const namesWith = (names: NameList, offset: number, ...statuses: number[]): string[] => {
    const found: string[] = [];
    for (let index = 0; index < names.length; index++)
      if (statuses.includes(basis[offset + index])) found.push(names.get(index));
    return found;
  };
  return {
    formatVersion: 1,
    basicVariables: namesWith(columnNames, 0, BASIC),
    upperVariables: namesWith(columnNames, 0, AT_UPPER),
    // A row without sides may be non-basic too, and a row that is not listed counts as basic.
    lowerConstraints: namesWith(rowNames, columnNames.length, AT_LOWER, AT_ZERO),
    upperConstraints: namesWith(rowNames, columnNames.length, AT_UPPER),
  };
}

/** For a result that was stripped of its basis: non-zero variables are basic, and rows with a price are not. */
function guessBasis({ variables, constraints = [] }: Result): NamedBasis {
  if (!Array.isArray(variables) || !Array.isArray(constraints)) {
    throw new UsageError("the result given as a warm start has neither a basis nor variables");
  }
  return {
    formatVersion: 1,
    basicVariables: variables.map((variable) => variable?.name),
    upperVariables: [],
    lowerConstraints: constraints.map((constraint) => constraint?.name),
    upperConstraints: [],
  };
}

/** Statuses for the model from an earlier result. Names that it no longer has are passed over. */
export function basisFromResult({ columnNames, rowNames }: Model, result: Result): { basis: Basis; matched: number } {
  const named = result.basis ?? guessBasis(result);
  if (named.formatVersion !== 1)
    throw new UsageError(`the basis has formatVersion ${named.formatVersion}; this release reads 1`);
  const basis = logicalBasis(columnNames.length, rowNames.length);
  let matched = 0;
  const mark = (indices: Map<string, number>, offset: number, names: readonly string[], status: number): void => {
    if (!Array.isArray(names)) throw new UsageError("the basis of the warm start is damaged");
    for (const name of names) {
      const index = indices.get(name);
      if (index === undefined) continue;
      basis[offset + index] = status;
      matched++;
    }
  };
  const [columns, rows] = [indexByName(columnNames), indexByName(rowNames)];
  mark(columns, 0, named.basicVariables, BASIC);
  mark(columns, 0, named.upperVariables, AT_UPPER);
  mark(rows, columnNames.length, named.lowerConstraints, AT_LOWER);
  mark(rows, columnNames.length, named.upperConstraints, AT_UPPER);
  return { basis, matched };
}
