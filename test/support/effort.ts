// The tests must be quick, so the longest of them run in part unless THOROUGH=1. SEEDS=N sets the seeds of property tests.
export const isThorough = process.env.THOROUGH === "1";

export const sized = (quick, thorough) => (isThorough ? thorough : quick);
export const seedCount = (quick) => Number(process.env.SEEDS ?? sized(quick, 4 * quick));
