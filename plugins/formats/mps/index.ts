import type { FormatPlugin } from "../../../core/interfaces/format.ts";
import { lateReader } from "../common/late.ts";

export const mps: FormatPlugin = {
  kind: "format",
  name: "mps",
  description: "MPS, fixed and free.",
  extensions: [".mps", ".fmps", ".freemps"],
  recognises: (head) => /^[ \t]*ROWS[ \t]*\r?$/im.test(head) && /^[ \t]*[NELG][ \t]+\S/im.test(head),
  read: lateReader("mps"),
};
