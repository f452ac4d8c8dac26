import { parentOf } from "../model/item_facts.ts";
import type { ParsedItem, ParsedNote } from "../model/parsed.ts";
import { subtreeOf } from "../query/note_outline.ts";

/** Tells the Org subtrees beneath `root` that comments, tags or the `tasks` option leave out. */
export function leftOut(
  note: ParsedNote,
  root: ParsedItem | null,
  keywords: ReadonlyMap<string, string[]>,
  options: ReadonlyMap<string, string>,
): (item: ParsedItem) => boolean {
  const tagged = (key: string, usual: string) => {
    const tags = new Set((keywords.get(key)?.join(" ") ?? usual).split(/\s+/));
    return (item: ParsedItem) => item.tags.some((tag) => tags.has(tag));
  };
  const [excludes, selects] = [tagged("EXCLUDE_TAGS", "noexport"), tagged("SELECT_TAGS", "export")];
  const items = new Set(subtreeOf(note, root).filter((item) => item !== root));
  const selected = new Set<ParsedItem | null>();
  for (const item of [...items].reverse()) {
    if (selects(item) || selected.has(item)) selected.add(item).add(parentOf(note, item));
  }
  // What was asked for by its line is exported, whatever its own tags pass down.
  const inheritsExclusion = root !== null && excludes(root);
  return (item) =>
    items.has(item) && (
      excludes(inheritsExclusion ? { ...item, tags: item.ownTags } : item) ||
      /^COMMENT(?: |$)/.test(item.title) || (selected.size > 0 && !selected.has(item)) ||
      !isWanted(item, options.get("tasks") ?? "t")
    );
}

function isWanted({ keyword, status }: ParsedItem, tasks: string): boolean {
  if (keyword === null || tasks === "t") return true;
  if (tasks === "todo" || tasks === "done") return (status === "open") === (tasks === "todo");
  return tasks.split(/["()\s]/).includes(keyword);
}
