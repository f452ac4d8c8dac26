/** What the `#+KEY:` lines of a note say, with those that `#+SETUPFILE` brings from other files. */
import { DaybookError } from "../../errors/errors.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import type { ReadContext } from "../../model/dialect.ts";
import { parentOf, propertyOf } from "../../model/item_facts.ts";
import type { ParsedItem, ParsedNote, SettingLine } from "../../model/parsed.ts";
import type { Span } from "../../text/splice.ts";
import { fileDrawerOf, mergeProperties } from "./drawers.ts";
import { type KeywordLine, OrgScan, orgScanOf } from "./scan.ts";

/** For one note, however they nest. */
const MOST_FILES = 32;

/** All the keyword lines that hold for a note, in order. */
export function settingLinesOf(note: ParsedNote): readonly SettingLine[] {
  return note.settingLines ?? orgScanOf(note).keywords;
}

/** Their values, by key in upper case. */
export function keywordsOf(note: ParsedNote): Map<string, string[]> {
  const groups = Map.groupBy(settingLinesOf(note), ({ key }) => key);
  return new Map([...groups].map(([key, lines]) => [key, lines.map(({ value }) => value)]));
}

/** `header-args+ :tangle yes`, as a `#+PROPERTY` or a `#+MACRO` has it. */
export function nameAndValue(line: string): [name: string, value: string] {
  const [name] = line.split(/\s/, 1);
  return [name, line.slice(name.length).trim()];
}

/** What every heading inherits, by upper-case key; `#+CATEGORY` and `#+ARCHIVE` too. */
export function fileProperties(text: string, lines: readonly SettingLine[]): Map<string, string> {
  const properties = new Map<string, string>();
  for (const { key, value, inBlock } of lines) {
    if (value === "") continue;
    if (key === "PROPERTY") {
      const [name, own] = nameAndValue(value);
      const upper = name.toUpperCase().replace(/\+$/, "");
      const before = name.endsWith("+") ? properties.get(upper) : undefined;
      properties.set(upper, before === undefined ? own : `${before} ${own}`);
    } else if (!inBlock && (key === "CATEGORY" || (key === "ARCHIVE" && !properties.has(key)))) {
      properties.set(key, value);
    }
  }
  for (const [key, [, value]] of mergeProperties(fileDrawerOf(text)?.properties ?? [])) {
    properties.set(key, value);
  }
  return properties;
}

const knownProperties = new WeakMap<ParsedNote, Map<string, string>>();

/** A property of an item, of its nearest ancestor that has it, or of the file. */
export function inheritedProperty(
  note: ParsedNote,
  item: ParsedItem | null,
  key: string,
): string | null {
  for (let at = item; at; at = parentOf(note, at)) {
    const value = propertyOf(at, key);
    if (value !== null) return value;
  }
  if (!knownProperties.has(note)) {
    knownProperties.set(note, fileProperties(note.text, settingLinesOf(note)));
  }
  return knownProperties.get(note)!.get(key.toUpperCase()) ?? null;
}

/**
 * The lines, with those of each set-up file at the span of the line that led to it. Undefined where
 * they name none. A URL is never fetched.
 */
export function withSetupFiles(
  own: readonly KeywordLine[],
  { file, readBeside }: Pick<ReadContext, "file" | "readBeside">,
  warn: (line: Span, fault: Diagnostic) => void,
): KeywordLine[] | undefined {
  if (!readBeside || !own.some(({ key }) => key === "SETUPFILE")) return undefined;
  const lines: KeywordLine[] = [];
  const seen = new Set([file]);
  let tried = 0;
  const pending = own.map((line) => ({ line, from: file, origin: line })).reverse();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { line, from, origin } = next;
    const path = line.key === "SETUPFILE" ? line.value.replace(/^"(.*)"$/, "$1") : "";
    if (path === "" || /^(?:https?|ftp):\/\//i.test(path)) {
      lines.push({
        ...origin,
        key: line.key,
        value: line.value,
        inBlock: origin.inBlock || line.inBlock,
      });
      continue;
    }
    if (++tried > MOST_FILES) {
      if (tried > MOST_FILES + 1) continue;
      warn(origin, unread(path, `it is one of more than ${MOST_FILES}`, "Name fewer."));
      continue;
    }
    try {
      const found = readBeside(path, from);
      if (!found) warn(origin, unread(path, "there is no such file", "Correct its path."));
      if (!found || seen.has(found.file)) continue;
      seen.add(found.file);
      for (const line of new OrgScan(found.text).keywords.toReversed()) {
        pending.push({ line, from: found.file, origin });
      }
    } catch (error) {
      if (!(error instanceof DaybookError)) throw error;
      const cause = error.message[0].toLowerCase() + error.message.slice(1);
      warn(origin, unread(path, cause, error.remedy ?? "Make it readable."));
    }
  }
  return lines;
}

/** What the reader said of set-up files that it could not read. */
export function setupWarningsOf({ diagnostics }: ParsedNote): Diagnostic[] {
  return diagnostics.filter(({ rule }) => rule === "unread-setup-file");
}

function unread(path: string, cause: string, remedy: string): Diagnostic {
  return {
    rule: "unread-setup-file",
    message: `The keywords and tags of ${path} are left out: ${cause}`,
    remedy,
  };
}
