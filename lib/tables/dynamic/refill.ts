/** What each kind of dynamic block is given, and the cells that they all make of items. */
import { syntaxNameOf } from "../../dialects/mod.ts";
import { type Place, RefusalError } from "../../errors/errors.ts";
import { didYouMean } from "../../errors/suggest.ts";
import { slug } from "../../links/anchors.ts";
import { linkPath } from "../../links/files.ts";
import { stampOf } from "../../model/item_facts.ts";
import type { ParsedItem, ParsedNote } from "../../model/parsed.ts";
import type { ContentPart, DynamicBlock, DynamicBlockSyntax } from "../../model/table.ts";
import { compileFilter } from "../../query/filter.ts";
import type { NotePlace } from "../../query/refs.ts";
import type { Session } from "../../session/session.ts";
import { shownText } from "../../syntax/org/tables.ts";
import { formatInactive } from "../../syntax/org/timestamp_write.ts";
import { withoutMarks } from "../../text/inert.ts";
import { minuteOf } from "../../time/civil.ts";
import { dayAt, formatDuration, parseTime } from "../../time/iso.ts";
import type { Now } from "../../time/now.ts";

/** One dynamic block to fill. */
export interface Refill {
  readonly session: Session;
  readonly now: Now;
  readonly place: NotePlace;
  readonly syntax: DynamicBlockSyntax;
  readonly note: ParsedNote;
  readonly block: DynamicBlock;
}

/** A kind of dynamic block. */
export interface Writer {
  readonly parameters: readonly string[];
  write(refill: Refill, parameters: Parameters): Promise<ContentPart[]>;
}

/** The test that a block's `:match` stands for. */
export async function matcher(
  { session }: Refill,
  parameters: Parameters,
): Promise<(item: ParsedItem) => boolean> {
  const match = parameters.text("match");
  return match ? (await compileFilter(session, { match })).test : () => true;
}

/** An active stamp in a generated table would put the heading above it on the agenda. */
export function inactive(text: string): string {
  return withoutMarks(text.replace(/<(\d{4}-\d\d-\d\d[^<>]*)>/g, "[$1]"));
}

/** The minute of a date with or without a time, which starts at an offset; else null. */
export function minuteAt(text: string, at: number): number | null {
  const day = dayAt(text, at) ?? null;
  return day === null
    ? null
    : minuteOf({ day, time: parseTime(/\d\d?:\d\d/.exec(text)?.[0] ?? "") });
}

/** Org's default form of a duration: `2:05`, or `1d 2:05`. */
export function orgDuration(minutes: number): string {
  const days = Math.floor(minutes / 1440);
  return (days > 0 ? `${days}d ` : "") +
    formatDuration(Math.floor(minutes - Math.max(0, days) * 1440));
}

/** The stamp behind `SCHEDULED`, `DEADLINE`, `TIMESTAMP`, `TIMESTAMP_IA` or `CLOSED`. */
export function stampCell(item: ParsedItem, name: string): string | null {
  if (name === "CLOSED" || name === "TIMESTAMP_IA") {
    const moment = name === "CLOSED" ? item.closed : item.noted;
    return moment && formatInactive(moment);
  }
  const stamp = stampOf(
    item,
    name === "SCHEDULED" ? "scheduled" : name === "DEADLINE" ? "deadline" : "event",
  );
  return stamp && formatInactive(stamp).replace("]", stamp.repeat ? ` ${stamp.repeat}]` : "]");
}

/** A link from the block's note to an item. */
export function linkTo(
  { session, place, syntax }: Refill,
  { file, level, title }: Pick<ParsedItem, "file" | "level" | "title">,
  label: string,
): string {
  const path = linkPath(session.paths, place.file, file);
  const heading = level > 0 ? { title, anchor: slug(title), syntax: syntaxNameOf(file) } : null;
  return syntax.link({ path, heading }, shownText(label).replace(/\[([^\][]*)\]\([^()]*\)/g, "$1"));
}

const TOKEN = /"(?:[^"\\]|\\.)*"?|[()]|[^\s()"]+/g;

/** The `:key value` pairs of a dynamic block. They are Lisp data, and nothing in them runs. */
export class Parameters {
  readonly #values = new Map<string, string | string[]>();

  /** A key that is not `known` is refused, since ignoring it would give a wrong table. */
  constructor(written: string, known: readonly string[], readonly place: Place) {
    const tokens = (written.match(TOKEN) ?? []).filter((token) => token !== "'").reverse();
    const unquoted = (token: string) => {
      if (token[0] !== '"') return token;
      if (!/.+"$/.test(token.slice(-2))) this.refuse("A quote is not closed", "Close it.");
      return token.slice(1, -1).replace(/\\(.)/g, "$1");
    };
    for (let key = tokens.pop(); key !== undefined; key = tokens.pop()) {
      if (key[0] !== ":" || !known.includes(key.slice(1))) {
        const keys = known.map((name) => `:${name}`);
        this.refuse(
          `The parameter "${key}" is not supported`,
          didYouMean(key, keys) ??
            `Put a value with spaces in quotes. This block takes ${keys.join(" ")}.`,
        );
      }
      const value = tokens.at(-1)?.[0] === ":" ? "nil" : tokens.pop() ?? "nil";
      const list = value === "("
        ? tokens.splice(Math.max(0, tokens.lastIndexOf(")"))).reverse()
        : null;
      if (list && (list.pop() !== ")" || list.includes("("))) this.refuseLisp(key.slice(1));
      this.#values.set(key.slice(1), list?.map(unquoted) ?? unquoted(value));
    }
  }

  refuse(message: string, remedy: string): never {
    throw new RefusalError(message, { ...this.place, remedy });
  }

  refuseLisp(key: string): never {
    this.refuse(`Emacs Lisp in :${key} is not supported`, "Write the value out.");
  }

  refuseValue(key: string, expected: string): never {
    this.refuse(`Cannot read :${key} ${this.list(key).join(" ")}`, `Give ${expected}.`);
  }

  has(key: string): boolean {
    return this.#values.has(key);
  }

  isList(key: string): boolean {
    return Array.isArray(this.#values.get(key));
  }

  /** Null for `nil` too. */
  text(key: string): string | null {
    const value = this.#values.get(key) ?? "nil";
    if (Array.isArray(value)) this.refuseLisp(key);
    return value === "nil" ? null : value;
  }

  list(key: string): string[] {
    const value = this.#values.get(key) ?? "nil";
    return value === "nil" ? [] : [value].flat();
  }

  flag(key: string, usual = false): boolean {
    return this.has(key) ? this.text(key) !== null : usual;
  }

  number(key: string): number | null {
    const text = this.text(key);
    if (text !== null && !/^\d{1,9}$/.test(text)) this.refuseValue(key, "a whole number");
    return text === null ? null : Number(text);
  }
}
