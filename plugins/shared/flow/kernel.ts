// An instance of the WebAssembly that ../kernel compiles to, and the copying of arrays to and from it.
import { KERNEL } from "../kernel/compiled.js";
import * as protocol from "../kernel/protocol.ts";

/** As ../kernel/index.ts has them. */
export interface KernelExports {
  readonly memory: { readonly buffer: ArrayBuffer };
  beginPrimal(nodeCount: number, largestCost: number, isCold: boolean): number;
  beginPrimalDual(nodeCount: number): number;
  beginAscent(nodeCount: number, isResumed: boolean): number;
  reprice(run: number, largestCost: number): void;
  hangByCheapestPaths(nodeCount: number): void;
  advance(run: number, most: number): number;
  ending(run: number): number;
  save(run: number): void;
}

/** The part of the global that is used: its types come only with those of a browser. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { readonly exports: KernelExports };
};

export type Items = Uint8Array | Int32Array | Float64Array;

/** The arrays of a run, by the protocol's numbers. */
export type Fields = Record<number, Items | undefined>;

function viewOf(field: number, buffer: ArrayBuffer, address: number, count: number): Items {
  if (field === protocol.STATUSES || field === protocol.STUCK_SET) return new Uint8Array(buffer, address, count);
  if (field === protocol.POTENTIALS || field === protocol.COUNTERS) return new Float64Array(buffer, address, count);
  return new Int32Array(buffer, address, count);
}

function decoded(hex: string): Uint8Array {
  const bytes = new Uint8Array(hex.length / 2);
  for (let index = 0; index < bytes.length; index++) {
    const high = hex.charCodeAt(2 * index);
    const low = hex.charCodeAt(2 * index + 1);
    // The codes of "0" to "9", and of "a" to "f", leave 9 to 18 and 19 to 24 when divided by 39.
    bytes[index] = 16 * ((high % 39) - 9) + (low % 39) - 9;
  }
  return bytes;
}

class KernelFailure extends Error {}

/** The runtime has no WebAssembly or forbids it, or the kernel's memory cannot grow, which is a trap. */
export const isKernelFailure = (error: unknown): error is Error =>
  error instanceof KernelFailure || (error instanceof Error && error.name === "RuntimeError");

let compiled: object | undefined;
/** Its memory has been touched, which makes the next run quicker, but is not worth keeping from the collector. */
let idle: WeakRef<Kernel> | undefined;

export class Kernel {
  readonly exports: KernelExports;
  fields: Fields = {};

  private constructor() {
    const host = {
      lengthOf: (field: number) => this.fields[field]?.length ?? 0,
      copyIn: this.copyIn.bind(this),
      copyOut: this.copyOut.bind(this),
      rangeOf: this.rangeOf.bind(this),
    };
    const abort = (): never => {
      throw new KernelFailure("the network is too large");
    };
    try {
      compiled ??= new WebAssembly.Module(decoded(KERNEL));
      this.exports = new WebAssembly.Instance(compiled, { host, env: { abort } }).exports;
    } catch (cause) {
      throw new KernelFailure("WebAssembly is not available", { cause });
    }
  }

  /** One that no other run is using. */
  static take(fields: Fields): Kernel {
    const kernel = idle?.deref() ?? new Kernel();
    idle = undefined;
    kernel.fields = fields;
    return kernel;
  }

  release(): void {
    this.fields = {};
    idle = new WeakRef(this);
  }

  private rangeOf(arc: number): number {
    return (this.fields[protocol.UPPERS] as Items)[arc] - (this.fields[protocol.LOWERS] as Items)[arc];
  }

  /** Addresses arrive as signed integers. */
  private copyIn(field: number, first: number, count: number, address: number): void {
    const items = this.fields[field];
    if (!items) return;
    const size = items.BYTES_PER_ELEMENT;
    const bytes = new Uint8Array(items.buffer, items.byteOffset + first * size, count * size);
    new Uint8Array(this.exports.memory.buffer).set(bytes, address >>> 0);
  }

  private copyOut(field: number, count: number, address: number): void {
    const items = viewOf(field, this.exports.memory.buffer, address >>> 0, count);
    if (field === protocol.STATUSES) this.fields[field]?.set(items);
    else this.fields[field] = items.slice();
  }
}
