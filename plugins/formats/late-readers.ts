import { lateReaders } from "./common/late.ts";
import { readCsv } from "./csv/read.ts";
import { readDimacs } from "./dimacs/read.ts";
import { readMps } from "./mps/read.ts";
import { readWorkbook } from "./xlsx/read.ts";

/** After this call, `readModel` reads every format. */
export function addLateReaders(): void {
  Object.assign(lateReaders, { csv: readCsv, xlsx: readWorkbook, dimacs: readDimacs, mps: readMps });
}
