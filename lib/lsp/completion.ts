import { CompletionItemKind, type Lsp } from "../deps/language_server.ts";
import { readPlannedDate } from "../edit/values.ts";
import { DaybookError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import { linkChoices } from "../links/choices.ts";
import type { DateSlot, Slot, WordSlot } from "../model/dialect.ts";
import { dayName } from "../render/day_words.ts";
import type { Session } from "../session/session.ts";
import type { Splice } from "../text/splice.ts";
import { WEEKDAY_NAMES } from "../time/civil.ts";
import { formatDay, formatTime } from "../time/iso.ts";
import { assistantOf } from "./assistant.ts";
import type { OpenNote } from "./workspace.ts";

interface Choice {
  readonly label: string;
  readonly text: string;
  readonly detail?: string;
  readonly beside?: readonly Splice[];
}

const PHRASES = ["today", "tomorrow", ...WEEKDAY_NAMES.slice(1), WEEKDAY_NAMES[0]];

const KINDS: Record<Slot["kind"], Lsp.CompletionItemKind> = {
  date: CompletionItemKind.Value,
  keyword: CompletionItemKind.Keyword,
  tag: CompletionItemKind.Constant,
  id: CompletionItemKind.Reference,
  file: CompletionItemKind.File,
  title: CompletionItemKind.Reference,
  anchor: CompletionItemKind.Reference,
};

export async function completion(open: OpenNote, offset: number): Promise<Lsp.CompletionList> {
  const { note, positions } = open;
  const [assistant, context] = await assistantOf(open);
  const slot = assistant.slotAt(context, offset);
  if (!slot) return { isIncomplete: false, items: [] };
  const range = positions.rangeOf(slot);
  const replaced = note.text.slice(slot.start, offset);
  const items = (await choicesFor(open, slot)).map(({ label, text, detail, beside = [] }, i) => ({
    label,
    detail,
    kind: KINDS[slot.kind],
    // Editors match it against the text that is replaced, and against what is typed next.
    filterText: replaced + (startsLike(label, slot.typed) ? label.slice(slot.typed.length) : ""),
    sortText: String(i).padStart(3, "0"),
    textEdit: { range, newText: text },
    ...beside.length > 0 && {
      additionalTextEdits: beside.map((at) => ({ range: positions.rangeOf(at), newText: at.text })),
    },
  }));
  // The list is of what fits the typed text, so the editor must ask again as that grows.
  return { isIncomplete: true, items };
}

async function choicesFor(open: OpenNote, slot: Slot): Promise<Choice[]> {
  if (slot.kind === "date") return await dates(open.session, slot);
  if (!("link" in slot)) return words(open, slot);
  return (await linkChoices(open.session, open.note, slot, pick)).map(({ name, text }) =>
    slot.kind === "file" ? { label: text, text, detail: name } : { label: name, text }
  );
}

function startsLike(text: string, typed: string): boolean {
  return text.toLowerCase().startsWith(typed.toLowerCase());
}

/** Those whose name holds the typed text. It starts a word in the first ones. */
function pick<T>(all: readonly T[], typed: string, nameOf: (each: T) => string): T[] {
  const part = RegExp.escape(typed);
  const [holds, starts] = [part, `(?:^|[/ ])${part}`].map((source) => new RegExp(source, "iu"));
  const [first, later]: T[][] = [[], []];
  for (const each of all) {
    if (first.length === LIMITS.editorChoices) break;
    const name = nameOf(each);
    if (holds.test(name)) (starts.test(name) ? first : later).push(each);
  }
  return first.concat(later).slice(0, LIMITS.editorChoices);
}

async function dates(session: Session, slot: DateSlot): Promise<Choice[]> {
  const typed = slot.typed.trim();
  const choices: Choice[] = [];
  for (const label of [...PHRASES.filter((phrase) => startsLike(phrase, typed)), typed]) {
    if (label === "") continue;
    try {
      const date = await readPlannedDate(session, label);
      const text = slot.write(date);
      const isKnown = text.trim() === typed || choices.some((choice) => choice.text === text);
      if (label === typed && isKnown) continue;
      const day = dayName(formatDay(date.day), "%A %-d %B %Y", session.settings.locale);
      const detail = date.time === null ? day : `${day} ${formatTime(date.time)}`;
      choices.push({ label, text, detail, beside: slot.beside?.(date) });
    } catch (error) {
      if (!(error instanceof DaybookError)) throw error;
    }
  }
  return choices;
}

function words({ workspace, note }: OpenNote, slot: WordSlot): Choice[] {
  const { kind, typed, write = (word: string) => word } = slot;
  const details = new Map<string, string | undefined>();
  if (slot.words) {
    for (const word of slot.words) if (startsLike(word, typed)) details.set(word, undefined);
  } else {
    workspace.summaries.byFile.forEach(({ tags, ids }, file) => {
      if (kind === "id") { for (const { id, title } of ids) details.set(id, title); }
      // The half-typed tag is one of its own note's.
      else {for (const tag of tags) {
          if (tag !== typed || file !== note.file) details.set(tag, undefined);
        }}
    });
  }
  const all = kind === "tag" ? [...details.keys()].sort() : [...details.keys()];
  return pick(all, typed, (word) => `${word} ${details.get(word) ?? ""}`).flatMap((label) => {
    const text = write(label);
    return text === null ? [] : { label, text, detail: details.get(label) };
  });
}
