// Tests that run from the sources need the kernel to be as its sources are.
export default async () => {
  await import("../../infra/build/compile-kernel.ts");
};
