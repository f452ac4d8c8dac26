/** What a query takes from the note that holds it. */
import { UsageError } from "../../errors/errors.ts";
import type { ParsedNote } from "../../model/parsed.ts";
import { matterData } from "../../syntax/markdown/matter_data.ts";
import { scanMarkdown } from "../../syntax/markdown/scan.ts";
import type { QueryNote } from "./instructions.ts";

const EXTRA = "TQ_extra_instructions";

const known = new WeakMap<ParsedNote, Promise<QueryNote>>();

export function queryNoteOf(note: ParsedNote): Promise<QueryNote> {
  return known.getOrInsertComputed(note, read);
}

async function read(note: ParsedNote): Promise<QueryNote> {
  const matter = scanMarkdown(note).matter ?? "";
  const values = matter.trim() === "" ? [] : await entriesOf(matter);
  const unreadable = new UsageError("the note's front matter cannot be read as YAML", {
    remedy: "Look for a missing quote, or a line with the wrong indentation.",
  });
  function property(key: string): unknown {
    if (!values) throw unreadable;
    return values.find(([name]) => name.toLowerCase() === key.toLowerCase())?.[1] ?? null;
  }

  const lines = matter.split("\n");
  const keyAt = lines.findIndex((line) => new RegExp(`^["']?${EXTRA}\\b`, "i").test(line));
  // The front matter's first line is the note's second.
  const place = { text: EXTRA, line: keyAt + 2, sources: [] };
  const value = keyAt < 0 ? "" : values && (property(EXTRA) ?? "");
  if (typeof value !== "string") {
    const fault = values
      ? new UsageError("its value is not text", {
        remedy: "Write one instruction a line, after |.",
      })
      : unreadable;
    return { file: note.file, property, extra: [{ ...place, fault }] };
  }
  const extra = value.split("\n").map((text) => {
    const at = lines.findIndex((line, i) => i >= keyAt && line.includes(text));
    return { text, line: Math.max(at, keyAt) + 2, sources: [EXTRA] };
  });
  return { file: note.file, property, extra };
}

/** Null for front matter that is too long, or is no valid YAML. */
async function entriesOf(matter: string): Promise<[string, unknown][] | null> {
  const data = await matterData(matter);
  try {
    return data && Object.entries(JSON.parse(JSON.stringify(data)));
  } catch {
    // An alias holds itself.
    return null;
  }
}
