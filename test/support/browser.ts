import { spawnSync } from "node:child_process";
import { chromium } from "playwright-core";

const executablePath =
  process.env.CHROMIUM ??
  spawnSync("sh", ["-c", "command -v chromium || command -v chromium-browser"], { encoding: "utf8" }).stdout.trim();

export const lacksChromium = !executablePath;
export const inChromium = `in Chromium${lacksChromium ? " (skipped: it is not installed)" : ""}`;
export const launchChromium = () => chromium.launch({ executablePath, args: ["--disable-background-networking"] });

/** The texts of the cells of a table's body and foot, row by row. */
export const rowsOf = (section) =>
  section
    .locator("tbody tr, tfoot tr")
    .evaluateAll((rows) =>
      rows.map((row) =>
        [...row.cells].map((cell) => [...cell.childNodes].map(({ textContent }) => textContent).join(" | ")),
      ),
    );

export const sectionOf = (page, title) =>
  page.locator("section", { has: page.getByRole("heading", { name: title, exact: true }) }).last();
