/** The kernel's WebAssembly, in Base64. infra/build/compile-kernel.ts writes it. */
export const KERNEL: string;
