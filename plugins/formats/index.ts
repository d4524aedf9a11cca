import type { FormatPlugin } from "../../core/interfaces/format.ts";
import { csv } from "./csv/index.ts";
import { dimacs } from "./dimacs/index.ts";
import { json } from "./json/index.ts";
import { lp } from "./lp/index.ts";
import { mps } from "./mps/index.ts";
import { xlsx } from "./xlsx/index.ts";

export const formatPlugins: readonly FormatPlugin[] = [mps, lp, dimacs, json, xlsx, csv];
