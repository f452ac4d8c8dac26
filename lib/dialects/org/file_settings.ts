/** What a file says about itself: `#+TODO`, `#+FILETAGS` and the other in-buffer settings. */
import type { ParsedItem, SettingLine } from "../../model/parsed.ts";
import type { ReadSettings } from "../../model/settings.ts";
import { fileProperties } from "../../syntax/org/keywords.ts";
import { parseKeyword, parseWorkflow, type Workflow, workflowOf } from "../keywords.ts";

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

type Priorities = readonly [highest: string, lowest: string, usual: string];

const PRIORITIES = /^([A-Z]|\d\d?)\s+([A-Z]|\d\d?)\s+([A-Z]|\d\d?)(?:\s|$)/;

export function readFileSettings(
  text: string,
  lines: readonly SettingLine[],
  settings: ReadSettings,
): FileSettings {
  const sequences: string[][] = [];
  const lists = { TYP_TODO: "", FILETAGS: "", TAGS: "", STARTUP: "" };
  const { highest = "A", lowest = "C", default: usual = "B" } = settings.org?.priorities ?? {};
  let priorities: Priorities | undefined;
  for (const { key, value, inBlock } of lines) {
    if (value === "" || inBlock) continue;
    if (key === "TODO" || key === "SEQ_TODO" || key === "TYP_TODO") sequences.push(wordsOf(value));
    if (Object.hasOwn(lists, key)) lists[key as keyof typeof lists] += ` ${value}`;
    else if (key === "PRIORITIES") {
      const parts = PRIORITIES.exec(value);
      if (parts) priorities ??= [parts[1], parts[2], parts[3]];
    }
  }
  return {
    workflow: withSequences(
      sequences.length > 0 ? parseWorkflow(sequences) : workflowOf(settings),
      settings.graph?.orgKeywords,
    ),
    types: wordsOf(lists.TYP_TODO).map((word) => parseKeyword(word).name),
    tags: [...new Set(wordsOf(lists.FILETAGS.replaceAll(":", " ")))],
    tagGroups: tagGroupsOf(wordsOf(lists.TAGS)),
    priorities: priorities ?? [highest, lowest, usual],
    startup: wordsOf(lists.STARTUP),
    properties: fileProperties(text, lines),
  };
}

/** A workflow with more sequences, which change none of its own keywords. */
function withSequences(own: Workflow, more?: readonly (readonly string[])[]): Workflow {
  if (!more) return own;
  const added = parseWorkflow([...own.sequences.map(() => []), ...more]);
  return {
    keywords: new Map([...added.keywords, ...own.keywords]),
    sequences: [...own.sequences, ...added.sequences.slice(own.sequences.length)],
  };
}

export function wordsOf(text: string): string[] {
  return text === "" ? [] : text.match(/\S+/g) ?? [];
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
