// A reader's message ends with the flags that would settle it. Here those become choices to click.
import { ROLES } from "../../../plugins/formats/table/table.ts";
import type { Remark, Settings } from "../protocol.ts";
import { ROLE_WORDS } from "../role-words.ts";

/** The first branch passes over a user's own text, which messages hold in double quotes. */
const FLAG = /"(?:[^"\\]|\\.)*"|--(?:(maximize|minimize)|(roles|layout|sheet) ((?:'[^']*'|\\'|[\w@%+=:,./-]*\w)+))/g;
const STATEMENT = /([\w-]+)=((?:"[^"]*"|'(?:[^']|'')+'!|[^;])+)/g;

function linesInWords(targets: string): string {
  const lines = Array.from(targets.matchAll(/"([^"]*)"|[^,]+/g), ([plain, quoted]) =>
    /^\d+$/.test(plain) ? `row ${plain}` : /^[A-Z]{1,3}$/.test(plain) ? `column ${plain}` : `“${quoted ?? plain}”`,
  );
  return lines.join(", then ");
}

function statementInWords([whole, key, target]: RegExpMatchArray): string {
  const [role, lines] = [ROLES.find((name) => name === key), linesInWords(target)];
  if (key === "decimal") return `The decimal mark is a ${target}`;
  if (key === "maximize" || key === "minimize") return `${key === "maximize" ? "More" : "Less"} of ${lines} is better`;
  if (role === "ignore") return `Leave out ${lines}`;
  if (role === "cost" && lines.includes(", then ")) return `By priority: ${lines}`;
  return role ? `Read ${lines} as “${ROLE_WORDS[role][0]}”` : whole;
}

function choiceOf([, sense, option, word]: RegExpMatchArray, { roles = "" }: Settings): Remark["choices"][number] {
  if (sense) {
    const maximize = sense === "maximize";
    return { label: maximize ? "Higher is better" : "Lower is better", settings: { maximize, minimize: !maximize } };
  }
  const value = word.replace(/'([^']*)'|\\(')/g, "$1$2");
  const added = [...value.slice(roles.length).matchAll(STATEMENT)]
    .filter(([, key]) => key !== "table")
    .map(statementInWords)
    .join("; ");
  const label =
    option === "roles" ? added : option === "sheet" ? `Use the sheet “${value}”` : `Read the table as “${value}”`;
  return { label, settings: { [option]: value } };
}

export function remarkOf(kind: Remark["kind"], message: string, settings: Settings): Remark {
  const flags = [...message.matchAll(FLAG)].filter(
    ([, sense, option]) => sense || (option && message.includes(` --${option}`)),
  );
  const offered = flags.filter(([, , option, word]) => option !== "roles" || word.includes("="));
  const text = message
    .slice(0, offered[0]?.index)
    .replace(/[:,]? (give|as in) $/, "")
    .replace(/with --roles/g, "with the buttons at the table's edge")
    .replace(/with --sheet$/, "under “Sheet”")
    .replace(/(name those that do|choose one)$/, "choose under “Sheet”, or")
    .replace(/(m..imi)zed, as the option asks/, "$1sed, as you chose");
  return {
    kind,
    text: `${text[0].toUpperCase()}${text.slice(1)}${offered.length > 0 ? ":" : "."}`,
    choices: offered.map((flag) => choiceOf(flag, settings)),
  };
}
