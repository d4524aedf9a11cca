import { InputError } from "../../../core/errors.ts";
import { notLinear, quote } from "../common/faults.ts";
import { nameHint } from "./names.ts";

export interface Token {
  readonly kind: "number" | "name" | "sign" | "relation" | "colon" | "times" | "end";
  /** A relation is "<", ">" or "=", and a sign "+" or "-". */
  readonly text: string;
  readonly line: number;
  readonly start: number;
}

/** A comment runs to the end of its line, or to a closing mark on that line. */
const GAP = /[^\S\n]+|\n|\\\*[^\n]{0,2000}?\*\\|\\[^\n]*/y;
const TOKEN =
  /((?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?(?:[ \t]*\/[ \t]*\d+(?:\.\d+)?)?)|(<=?|=<|≤)|(>=?|=>|≥)|(==?)|([+\-−])|(:)|(\*)|([^\s+\-−*^<>=≤≥:\\[\],;./][^\s+\-−*^<>=≤≥:\\;]*)/y;
/** A name whose index holds what would otherwise end it: anything in square brackets, or a hyphen in round ones. */
const INDEXED_NAME = /(?:\[[^\s[\]^\\]{0,255}\]|[({][^\s(){}+*^<>=:\\;]{0,255}[)}]|[^\s+\-−*^<>=≤≥:\\;]){1,2000}/y;
const SPACE = 0x20;
const OPEN_INDEX = /\[[^\]]*$|[({][^)}]*$/;

/** The tokens of an LP file, made as they are looked at. */
export class Tokens {
  /** Of the last token taken or refused. */
  line = 1;
  /** Numbers such as 3e1, by an ending that could also be a name. */
  readonly exponents = new Map<string, Token>();
  /** The first name that a hyphen joins to more, with that more. */
  hyphenated: Token | undefined = undefined;
  hasTightPlus = false;
  private last: Token = { kind: "end", text: "", line: 0, start: 0 };
  private readonly text: string;
  private readonly ahead: Token[] = [];
  private position = 0;
  private scanLine = 1;

  constructor(text: string) {
    this.text = text;
  }

  peek(distance = 0): Token {
    while (this.ahead.length <= distance) this.ahead.push(this.scan());
    return this.ahead[distance];
  }

  take(): Token {
    const token = this.peek();
    this.ahead.shift();
    this.last = token;
    if (token.kind !== "end") this.line = token.line;
    return token;
  }

  takeIf(kind: Token["kind"]): Token | undefined {
    return this.peek().kind === kind ? this.take() : undefined;
  }

  unexpected(expected: string): InputError {
    const [before, found] = [this.last, this.take()];
    if (found.kind === "end") return new InputError(`the file is cut short: expected ${expected}`);
    const hint = nameHint([before, found, this.peek()]);
    return new InputError(`expected ${expected}, not ${quote(found.text)}${hint ? `: ${hint}` : ""}`);
  }

  /** The text after the last token taken, without comments. */
  rest(): string {
    return this.text.slice(this.last.start + this.last.text.length).replace(/\\.*/g, "");
  }

  private scan(): Token {
    const { text } = this;
    for (GAP.lastIndex = this.position; GAP.test(text); this.position = GAP.lastIndex) {
      if (text[this.position] === "\n") this.scanLine++;
    }
    const line = this.scanLine;
    const start = this.position;
    if (start === text.length) return { kind: "end", text: "", line, start };
    TOKEN.lastIndex = this.position;
    const match = text.startsWith("->", this.position) ? null : TOKEN.exec(text);
    if (!match) throw new InputError(this.describeFault(), { line });
    this.position = TOKEN.lastIndex;
    const [whole, number, less, greater, equal, sign, colon, times] = match;
    if (less || greater || equal) return { kind: "relation", text: less ? "<" : greater ? ">" : "=", line, start };
    if (sign) return { kind: "sign", text: sign === "+" ? "+" : "-", line, start };
    if (!number && !colon && !times) return this.scanName(whole, line, start);
    const token: Token = { kind: number ? "number" : colon ? "colon" : "times", text: whole, line, start };
    const exponent = number && /e\d+$/i.exec(number)?.[0];
    if (exponent && !this.exponents.has(exponent)) this.exponents.set(exponent, token);
    return token;
  }

  private scanName(plain: string, line: number, start: number): Token {
    const { text } = this;
    const isFollowed = (): boolean =>
      text.charCodeAt(this.position) > SPACE && text.charCodeAt(this.position + 1) > SPACE;
    INDEXED_NAME.lastIndex = start;
    if (plain.length < 256 && isFollowed() && plain[0] !== "(" && OPEN_INDEX.test(plain) && INDEXED_NAME.test(text))
      this.position = INDEXED_NAME.lastIndex;
    const token: Token = { kind: "name", text: text.slice(start, this.position), line, start };
    if (text[this.position] === "+") this.hasTightPlus = true;
    if (text[this.position] === "-" && isFollowed() && !/\d/.test(text[start - 1] ?? ""))
      this.hyphenated ??= { ...token, text: /^[^\s<>=:]*/.exec(text.slice(start, start + 100))?.[0] ?? "" };
    return token;
  }

  private describeFault(): string {
    const character = this.text[this.position];
    if (character === "[" || character === "^")
      return "quadratic terms are not supported: this is not a linear program";
    if (character === "-") return notLinear("indicator constraints");
    const hints: Record<string, string> = {
      ";": ": statements of CPLEX LP end without one",
      ",": ": write decimals with a point, thousands without a mark, and rows on separate lines",
    };
    return `unexpected ${quote(character)}${hints[character] ?? ""}`;
  }
}
