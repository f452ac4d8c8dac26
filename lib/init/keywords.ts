/** The keywords that notes use without their being declared, and what they seem to mean. */
import {
  isKnownClosed,
  undeclaredKeywords,
  USUAL_KEYWORDS,
  workflowOf,
} from "../dialects/keywords.ts";
import { syntaxNameOf } from "../dialects/mod.ts";
import { readFileSettings } from "../dialects/org/file_settings.ts";
import type { ParsedItem } from "../model/parsed.ts";
import type { NoteStore } from "../store/types.ts";
import { settingLinesOf } from "../syntax/org/keywords.ts";
import { logLineAt } from "../syntax/org/log_lines.ts";
import { skipBlanks } from "../text/lines.ts";

/** Those of the headings first, then the other states that log lines show. */
export async function findKeywords(
  notes: NoteStore,
  items: readonly ParsedItem[],
): Promise<Record<"open" | "closed", string[]>> {
  const logged = await loggedStates(notes, items);
  const isUnusual = (word: string) => logged.has(word) && !USUAL_KEYWORDS.has(word);
  const inHeadings = undeclaredKeywords(items);
  const words = [...inHeadings.keys()].sort((a, b) => Number(isUnusual(a)) - Number(isUnusual(b)));
  const stamped = items.filter((item) => item.closed && item.keyword === null);

  const found = { open: [] as string[], closed: [] as string[] };
  for (const word of new Set([...words, ...logged])) {
    const group = inHeadings.get(word) ?? [];
    // One stamp left on a reopened task must not close every `NEXT`.
    const isStamped = isUnusual(word)
      ? stamped.some(({ title }) => title.startsWith(`${word} `))
      : group.filter((item) => item.closed).length * 2 > group.length;
    found[isKnownClosed(word) || isStamped ? "closed" : "open"].push(word);
  }
  return found;
}

/** The states in Org's log lines that neither the settings nor the line's file declares. */
async function loggedStates(notes: NoteStore, items: readonly ParsedItem[]): Promise<Set<string>> {
  const { settings } = notes.context;
  const logging = items.filter(({ file, text }) =>
    syntaxNameOf(file) === "org" && text.includes("State")
  );
  const states = new Set<string>();
  for (const note of await notes.notes([...new Set(logging.map(({ file }) => file))])) {
    const own = readFileSettings(note.text, settingLinesOf(note), settings).workflow;
    for (const { start } of note.scan?.proseLines() ?? []) {
      const line = logLineAt(note.text, skipBlanks(note.text, start));
      for (const state of [line?.from, line?.to]) {
        if (!state || !/^[^\s|()]+(?: [^\s|()]+)*$/.test(state)) continue;
        if (!own.keywords.has(state) && !workflowOf(settings).keywords.has(state)) {
          states.add(state);
        }
      }
    }
  }
  return states;
}
