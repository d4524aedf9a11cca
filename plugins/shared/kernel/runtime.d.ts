// What AssemblyScript's runtime has, but its declarations lack.
declare function __new(size: usize, id: u32): usize;

declare namespace heap {
  function reset(): void;
}
