/** The items that a clock table covers, and the time on them. */
import { minutesBetween } from "../../agenda/clocked_time.ts";
import { parentOf } from "../../model/item_facts.ts";
import type { ParsedItem, ParsedNote } from "../../model/parsed.ts";
import type { Zone } from "../../time/now.ts";
import { headingAt, keywordsOf, readNote, subtreeOf } from "../../query/note_outline.ts";
import type { Window } from "./clock_window.ts";
import type { Job } from "./job.ts";
import type { Parameters } from "./parameters.ts";

export interface Section {
  readonly note: ParsedNote;
  readonly items: readonly ParsedItem[];
}

/** `several` says that the table names its files. */
export async function clockScope(
  job: Job,
  parameters: Parameters,
): Promise<{ sections: Section[]; several: boolean }> {
  const { session, note, block } = job;
  const scope = parameters.isList("scope") ? null : parameters.text("scope") ?? "file";
  if (scope === "file") return { sections: [{ note, items: note.items }], several: false };
  if (scope !== null && /^(?:subtree|tree\d*)$/.test(scope)) {
    let root = headingAt(note, block.line) ??
      parameters.refuse(`:scope ${scope} needs a heading above the block`, "Use :scope file.");
    const level = scope === "subtree" ? root.level : Number(scope.slice(4) || 1);
    while (root.level > level && root.parent >= 0) root = parentOf(note, root)!;
    return { sections: [{ note, items: subtreeOf(note, root) }], several: false };
  }
  if (scope !== null && !/^(?:agenda|(?:agenda|file)-with-archives)$/.test(scope)) {
    parameters.refuseValue(
      "scope",
      'file, subtree, tree, agenda, file-with-archives or ("a.org" "b.org")',
    );
  }

  const files = new Set(
    scope === null
      ? parameters.list("scope").map((path) => session.paths.resolve(path, note.file))
      : scope.startsWith("agenda")
      ? await session.notes.files()
      : [note.file],
  );
  const sections: Section[] = [];
  for (const file of files) {
    const other = file === note.file ? note : await readNote(session, file);
    if (!other) {
      parameters.refuse(
        `There is no note "${file}"`,
        "List notes in :scope; it runs no Emacs Lisp.",
      );
    }
    // A notebook has many more notes than Org has agenda files, and most were never clocked.
    if (
      scope?.startsWith("agenda") !== true || other.items.some(({ clocks }) => clocks.length > 0)
    ) {
      sections.push({ note: other, items: other.items });
    }
    if (!scope?.endsWith("archives")) continue;
    const name = file.slice(file.lastIndexOf("/") + 1);
    const location = keywordsOf(other.text).get("ARCHIVE")?.[0].split("::")[0] ?? "%s_archive";
    const archive = session.paths.resolve(location.replaceAll("%s", () => name) || name, file);
    if (session.notes.exists(archive)) files.add(archive);
  }
  return { sections, several: scope !== "file-with-archives" };
}

/** The minutes of closed clocks inside a window, on each item and those beneath it. */
export function clockedTimes(
  { note, items }: Section,
  window: Pick<Window, "from" | "to">,
  zone: Zone,
  counts: (item: ParsedItem) => boolean = () => true,
): { total: number; minutes: Map<ParsedItem, number> } {
  const minutes = new Map<ParsedItem, number>();
  let total = 0;
  for (const item of items.toReversed()) {
    const own = item.clocks.length > 0 && counts(item)
      ? minutesBetween(item, [window.from, window.to], zone)
      : 0;
    total += own;
    const sum = own + (minutes.get(item) ?? 0);
    if (sum === 0) continue;
    minutes.set(item, sum);
    const parent = parentOf(note, item);
    if (parent) minutes.set(parent, sum + (minutes.get(parent) ?? 0));
  }
  return { total, minutes };
}
