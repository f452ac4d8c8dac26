/** Org's `{{{macros}}}`. Pandoc knows the user's own, but none of the built-in ones. */
import { RefusalError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import { propertyOf } from "../model/item_facts.ts";
import type { ParsedNote } from "../model/parsed.ts";
import { headingAt, headingNamed } from "../query/note_outline.ts";
import { inheritedProperty, keywordsOf, nameAndValue } from "../syntax/org/keywords.ts";
import { orgScanOf } from "../syntax/org/scan.ts";
import { applySplices, replaceSpan } from "../text/splice.ts";
import type { Moment } from "../time/civil.ts";
import { dayAt, parseTime } from "../time/iso.ts";
import { strftime } from "../time/strftime.ts";
import type { Conversion } from "./conversion.ts";
import { baseName } from "./formats.ts";

/** A macro, or verbatim text that hides one. */
const MACRO =
  /(?<=^|[\s(])([=~])\S.{0,200}?\1|\{\{\{([a-z][\w-]{0,99})(?:\((.{0,1000}?)\))?\}\}\}/gi;
/** Comments, fixed-width lines and definitions. */
const LITERAL_LINE = /^[ \t]*(?:[#:](?: |$)|#\+macro:)/i;

export function expandMacros(conversion: Conversion, note: ParsedNote): string {
  if (!note.text.includes("{{{")) return note.text;
  const { session, file } = conversion;
  const keywords = keywordsOf(note);
  const keyword = (key: string) => keywords.get(key.toUpperCase())?.join(" ") ?? "";
  const templates = new Map(
    keywords.get("MACRO")?.map(nameAndValue).map(([name, text]) => [name.toLowerCase(), text]),
  );
  const counters = new Map<string, number>();
  const now = session.now();
  const formatted = (moment: Moment, format: string) =>
    strftime(format, moment, { locale: session.settings.locale });
  let size = 0;

  const refuse = (message: string, remedy: string): never => {
    throw new RefusalError(message, { file: session.paths.shown(file), remedy });
  };

  function builtIn(name: string, [first = "", second = ""]: string[], line: number): string | null {
    if (name === "title" || name === "author" || name === "email") return keyword(name);
    if (name === "keyword") return keyword(first);
    if (name === "input-file") return baseName(file);
    if (name === "time") return formatted(now, first);
    if (name === "date") {
      const day = first ? dayAt(keyword("date"), 1) ?? null : null;
      const time = parseTime(/\d\d?:\d\d/.exec(keyword("date"))?.[0] ?? "");
      return day === null ? keyword("date") : formatted({ day, time }, first);
    }
    if (name === "property") {
      const search = second.trim();
      const item = search === "" ? headingAt(note, line) : headingNamed(note, search);
      if (item && first.toUpperCase() === "ITEM") return item.title;
      return (item ? propertyOf(item, first) : inheritedProperty(note, null, first)) ?? "";
    }
    if (name !== "n") return null;
    const [counter, action] = [first.trim(), second.trim()];
    const last = counters.get(counter) ?? 0;
    const next = action === ""
      ? last + 1
      : action === "-"
      ? last || 1
      : /^\d+$/.test(action)
      ? Number(action)
      : 1;
    counters.set(counter, next);
    return `${next}`;
  }

  function expand(text: string, line: number, chain: readonly string[]): string {
    return text.replace(MACRO, (whole, _mark, written?: string, list = "") => {
      if (written === undefined) return whole;
      const name = written.toLowerCase();
      if (name === "results") return list.replaceAll("\\,", ",");
      if (chain.includes(name) || chain.length > LIMITS.expressionDepth) {
        refuse(`The macros form a cycle: ${[...chain, name].join(" → ")}`, "Change one of them.");
      }
      const args = (list as string).split(/(?<!\\),/).map((arg) => arg.replaceAll("\\,", ","));
      const template = templates.get(name);
      if (template?.startsWith("(eval")) {
        refuse(`The macro "${name}" is Emacs Lisp, which is not supported`, "Write its text out.");
      }
      const spend = (text: string) =>
        (size += text.length + 50) > LIMITS.expansion
          ? refuse("The macros expand to too much text", "Nest fewer of them.")
          : text;
      const value = template?.replace(/\$([1-9])/g, (_, n) => spend(args[n - 1] ?? "")) ??
        builtIn(name, args, line);
      if (value !== null) return expand(spend(value), line, [...chain, name]);
      conversion.warn(`The macro "${name}" is not defined`, "Define it in a #+MACRO line.");
      return whole;
    });
  }

  const lines = orgScanOf(note).proseLines({ verse: true }).filter(({ text }) =>
    text.includes("{{{") && !LITERAL_LINE.test(text)
  );
  return applySplices(
    note.text,
    lines.map((line) => replaceSpan(line, `${expand(line.text, line.line, [])}\n`)),
  );
}
