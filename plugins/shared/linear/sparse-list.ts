/** Compressed columns, or compressed rows: line k runs from start[k] up to start[k + 1]. */
export interface Lines {
  readonly start: Int32Array;
  readonly index: Int32Array;
  readonly value: Float64Array;
}

/** `count` is the number of lines the other way. With `isKept`, the lines that it marks 0 count as empty. */
export function transposed({ start, index, value }: Lines, count: number, isKept?: Uint8Array): Lines {
  const starts = new Int32Array(count + 1);
  for (let line = start.length - 2; line >= 0; line--)
    if (!isKept || isKept[line]) for (let entry = start[line]; entry < start[line + 1]; entry++) starts[index[entry]]++;
  for (let line = 1; line <= count; line++) starts[line] += starts[line - 1];
  const [indices, values] = [new Int32Array(starts[count]), new Float64Array(starts[count])];
  for (let line = start.length - 2; line >= 0; line--) {
    if (isKept && !isKept[line]) continue;
    for (let entry = start[line]; entry < start[line + 1]; entry++) {
      const place = --starts[index[entry]];
      indices[place] = line;
      values[place] = value[entry];
    }
  }
  return { start: starts, index: indices, value: values };
}

/** Some of the lines, in the given order, without their zeros. */
export function chosenLines({ start, index, value }: Lines, chosen: ArrayLike<number>): Lines {
  let size = 0;
  for (let place = 0; place < chosen.length; place++) size += start[chosen[place] + 1] - start[chosen[place]];
  const [starts, indices, values] = [new Int32Array(chosen.length + 1), new Int32Array(size), new Float64Array(size)];
  for (let place = 0, count = 0; place < chosen.length; place++) {
    for (let entry = start[chosen[place]]; entry < start[chosen[place] + 1]; entry++) {
      if (value[entry] === 0) continue;
      indices[count] = index[entry];
      values[count++] = value[entry];
    }
    starts[place + 1] = count;
  }
  return { start: starts, index: indices, value: values };
}

/** A growing list of sparse vectors in flat typed arrays. */
export class SparseList {
  /** Vector k runs from start[k] up to start[k + 1]. */
  readonly start: number[] = [0];
  indices = new Int32Array(64);
  values = new Float64Array(64);
  entryCount = 0;

  get length(): number {
    return this.start.length - 1;
  }

  push(index: number, value: number): void {
    if (this.entryCount === this.indices.length) {
      const [indices, values] = [new Int32Array(2 * this.entryCount), new Float64Array(2 * this.entryCount)];
      indices.set(this.indices);
      values.set(this.values);
      this.indices = indices;
      this.values = values;
    }
    this.indices[this.entryCount] = index;
    this.values[this.entryCount++] = value;
  }

  endVector(): void {
    this.start.push(this.entryCount);
  }

  asLines(): Lines {
    return { start: new Int32Array(this.start), index: this.indices, value: this.values };
  }

  dot(vector: number, dense: Float64Array): number {
    const { indices, values } = this;
    const end = this.start[vector + 1];
    let sum = 0;
    for (let entry = this.start[vector]; entry < end; entry++) sum += values[entry] * dense[indices[entry]];
    return sum;
  }

  /** dense −= factor · this[vector] */
  subtractFrom(dense: Float64Array, vector: number, factor: number): void {
    const { indices, values } = this;
    const end = this.start[vector + 1];
    for (let entry = this.start[vector]; entry < end; entry++) dense[indices[entry]] -= factor * values[entry];
  }
}
