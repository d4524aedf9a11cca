import type { FormatPlugin } from "../../../core/interfaces/format.ts";
import { lateReader } from "../common/late.ts";

export const dimacs: FormatPlugin = {
  kind: "format",
  name: "dimacs",
  description: "DIMACS minimum-cost flow, maximum flow and assignment.",
  extensions: [".min", ".max", ".asn", ".dimacs", ".net"],
  recognises: (head) => /^[ \t]*p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+\s*$/i.test(/^[ \t]*[^c\s].*/im.exec(head)?.[0] ?? ""),
  read: lateReader("dimacs"),
};
