/** What a file says about itself: `#+TODO`, `#+FILETAGS` and the other in-buffer settings. */
import { lineEnd } from "../../text/lines.ts";
import type { ParsedItem, SettingLine } from "../../model/parsed.ts";
import type { ReadSettings } from "../../model/settings.ts";
import { parseKeyword, parseWorkflow, type Workflow, workflowOf } from "../keywords.ts";
import { skipBlanks } from "../org_syntax/timestamp.ts";
import { isInert } from "./directives.ts";
import { mergeProperties, propertyDrawerAt } from "./metadata.ts";

export interface FileSettings {
  readonly workflow: Workflow;
  /** The keywords of `#+TYP_TODO` lines, which name kinds of task and not steps. */
  readonly types: readonly string[];
  readonly tags: readonly string[];
  readonly tagGroups: ParsedItem["tagGroups"];
  readonly priorities: Priorities;
  readonly startup: readonly string[];
  /** What every heading inherits, by upper-case key; `#+CATEGORY` and `#+ARCHIVE` too. */
  readonly properties: ReadonlyMap<string, string>;
}

export type Priorities = readonly [highest: string, lowest: string, usual: string];

const DEFAULT_PRIORITIES: Priorities = ["A", "C", "B"];
const PRIORITIES = /^([A-Z]|\d\d?)\s+([A-Z]|\d\d?)\s+([A-Z]|\d\d?)(?:\s|$)/;

export function readFileSettings(
  text: string,
  lines: readonly SettingLine[],
  settings: ReadSettings,
): FileSettings {
  const sequences: string[][] = [];
  const lists = { TYP_TODO: "", FILETAGS: "", TAGS: "", STARTUP: "" };
  const properties = new Map<string, string>();
  let priorities: Priorities | undefined;
  for (const { key, value } of lines) {
    if (value === "") continue;
    if (key === "TODO" || key === "SEQ_TODO" || key === "TYP_TODO") sequences.push(wordsOf(value));
    if (Object.hasOwn(lists, key)) lists[key as keyof typeof lists] += ` ${value}`;
    else if (key === "PROPERTY") setProperty(properties, value);
    else if (key === "CATEGORY") properties.set(key, value);
    else if (key === "ARCHIVE" && !properties.has(key)) properties.set(key, value);
    else if (key === "PRIORITIES") {
      const parts = PRIORITIES.exec(value);
      if (parts) priorities ??= [parts[1], parts[2], parts[3]];
    }
  }
  const drawer = propertyDrawerAt(text, afterComments(text));
  if (drawer) {
    for (const [key, [, value]] of mergeProperties(drawer.properties)) properties.set(key, value);
  }
  return {
    workflow: sequences.length > 0 ? parseWorkflow(sequences) : workflowOf(settings),
    types: wordsOf(lists.TYP_TODO).map((word) => parseKeyword(word).name),
    tags: [...new Set(wordsOf(lists.FILETAGS.replaceAll(":", " ")))],
    tagGroups: tagGroupsOf(wordsOf(lists.TAGS)),
    priorities: priorities ?? DEFAULT_PRIORITIES,
    startup: wordsOf(lists.STARTUP),
    properties,
  };
}

/** The `ID` in the file's own drawer, as org-roam writes it. */
export function fileIdOf(text: string): string | null {
  const drawer = propertyDrawerAt(text, afterComments(text));
  return (drawer && mergeProperties(drawer.properties).get("ID")?.[1]) || null;
}

export function wordsOf(text: string): string[] {
  return text === "" ? [] : text.match(/\S+/g) ?? [];
}

function setProperty(properties: Map<string, string>, line: string): void {
  const [name] = wordsOf(line);
  const key = name.toUpperCase().replace(/\+$/, "");
  const before = name.endsWith("+") && properties.has(key) ? `${properties.get(key)} ` : "";
  properties.set(key, before + line.slice(name.length).trim());
}

/** A file's own drawer may have nothing but comments above it. */
function afterComments(text: string): number {
  let start = 0;
  for (;; start = lineEnd(text, start) + 1) {
    const at = skipBlanks(text, start);
    if (text[at] !== "#" || text[at + 1] === "+" || !isInert(text, at)) return start;
  }
}

/** `[ house : garden roof ]`, and the exclusive `{ place : @home @work }`. */
function tagGroupsOf(words: readonly string[]): FileSettings["tagGroups"] {
  if (words.length === 0) return null;
  const groups = new Map<string, string[]>();
  const withoutKey = (word: string) => word.replace(/\(.\)$/u, "");
  let members: string[] | null = null;
  for (const [i, word] of words.entries()) {
    if (word === "]" || word === "}") members = null;
    else if (word === ":" && (words[i - 2] === "[" || words[i - 2] === "{")) {
      const name = withoutKey(words[i - 1]);
      groups.set(name, members = groups.get(name) ?? []);
    } else if (word !== "\\n") members?.push(withoutKey(word));
  }
  return groups.size > 0 ? Object.fromEntries(groups) : null;
}
