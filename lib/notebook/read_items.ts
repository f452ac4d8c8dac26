import * as yaml from "../deps/yaml.ts";
import { markdownSyntax } from "../dialects/markdown/syntax.ts";
import { syntaxNameOf } from "../dialects/mod.ts";
import { orgSyntax } from "../dialects/org/syntax.ts";
import type { Syntax } from "../model/dialect.ts";
import type { Item } from "../model/item.ts";
import type { ReadItemsOptions } from "../model/open.ts";
import { readSettingsOf } from "../model/settings.ts";
import { toItem } from "../session/to_item.ts";
import { parseNote } from "../store/parse_note.ts";
import { cleanText } from "../text/lines.ts";

const LOADED: Readonly<Record<Syntax["name"], Syntax>> = {
  org: orgSyntax,
  markdown: markdownSyntax(yaml),
};

/** As `loadSyntax`, for what cannot wait. It has loaded all, so no command may import it. */
export function syntaxOf(file: string): Syntax | null {
  const name = syntaxNameOf(file);
  return name && LOADED[name];
}

/**
 * Reads the items of a text, with no disk. The extension of `file` says whether it is Org or
 * Markdown.
 *
 * ```ts
 * import { readItems } from "../../mod.ts";
 * import { assertEquals } from "../../tests/support/deps.ts";
 *
 * const [task] = readItems("- [ ] Buy stamps #errand 📅 2026-03-12", { file: "home.md" });
 * assertEquals([task.title, task.tags, task.deadline], ["Buy stamps", ["errand"], "2026-03-12"]);
 * ```
 *
 * @throws {UsageError} For a `file` that is neither Org nor Markdown.
 */
export function readItems(text: string, options: ReadItemsOptions = {}): Item[] {
  const { file = "note.md", keywords, timeZone = null, onWarning } = options;
  const settings = readSettingsOf({ keywords, vault: null });
  const note = parseNote(syntaxOf(file), cleanText(text), {
    file,
    settings,
    computedDate: () => null,
  }, file);
  for (const warning of note.diagnostics) onWarning?.(warning);
  const session = { paths: { shown: () => file }, zone: timeZone };
  return note.items.map((item) => toItem(session, item));
}
