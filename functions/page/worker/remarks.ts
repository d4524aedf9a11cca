// A reader's message ends with the flags that would settle it. Here those become choices to click.
import { ROLES } from "../../../plugins/formats/table/table.ts";
import type { Remark, Settings } from "../protocol.ts";
import { ROLE_WORDS } from "../role-words.ts";

/** The first branch passes over a user's own text, which messages hold in double quotes. */
const FLAG = /"(?:[^"\\]|\\.)*"|--(?:(maximize|minimize)|(roles|layout|sheet) ((?:'[^']*'|\\'|[\w@%+=:,./-]*\w)+))/g;
const STATEMENT = /([\w-]+)=((?:"[^"]*"|'(?:[^']|'')+'!|[^;])+)/g;

function statementInWords([, key, target]: RegExpMatchArray): string[] {
  const role = ROLES.find((name) => name === key);
  if (key === "decimal") return [`The decimal mark is a ${target}`];
  if (!role) return [];
  const line = /^\d+$/.test(target)
    ? `row ${target}`
    : /^[A-Z]{1,3}$/.test(target)
      ? `column ${target}`
      : `“${target.replace(/^"|"$/g, "")}”`;
  return [role === "ignore" ? `Leave out ${line}` : `Read ${line} as ${ROLE_WORDS[role][0].toLowerCase()}`];
}

function choiceOf([, sense, option, word]: RegExpMatchArray, { roles = "" }: Settings): Remark["choices"][number] {
  if (sense) {
    const maximize = sense === "maximize";
    return { label: maximize ? "Higher is better" : "Lower is better", settings: { maximize, minimize: !maximize } };
  }
  const value = word.replace(/'([^']*)'|\\(')/g, "$1$2");
  const added = [...value.slice(roles.length).matchAll(STATEMENT)].flatMap(statementInWords).join("; ");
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
    .replace(/with --sheet$/, "under “Sheet”");
  return {
    kind,
    text: `${text[0].toUpperCase()}${text.slice(1)}${offered.length > 0 ? ":" : "."}`,
    choices: offered.map((flag) => choiceOf(flag, settings)),
  };
}
