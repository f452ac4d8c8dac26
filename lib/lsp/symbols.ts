/** The outline of a note, its folds, and the search for items by title. */
import { type Lsp, SymbolKind } from "../deps/language_server.ts";
import { LIMITS } from "../errors/limits.ts";
import type { ParsedItem } from "../model/parsed.ts";
import { fold } from "../query/predicate.ts";
import { assistantOf } from "./assistant.ts";
import { lineRange } from "./note_text.ts";
import type { OpenNote, Workspace } from "./workspace.ts";

/** Editors refuse an empty name. */
function symbolOf({ keyword, title }: Pick<ParsedItem, "keyword" | "title">) {
  const name = [keyword, title].filter(Boolean).join(" ") || "(no title)";
  return { name, kind: keyword ? SymbolKind.Event : SymbolKind.String };
}

export function documentSymbols({ note, positions }: OpenNote): Lsp.DocumentSymbol[] {
  const top: Lsp.DocumentSymbol[] = [];
  const children: Lsp.DocumentSymbol[][] = [];
  for (const item of note.items) {
    children.push([]);
    if (item.blank) continue;
    (children[item.parent] ?? top).push({
      ...symbolOf(item),
      range: positions.rangeOf({ start: item.start, end: item.end - 1 }),
      selectionRange: positions.rangeOf(positions.lineSpan(item.line)),
      children: children.at(-1),
    });
  }
  return top;
}

export async function workspaceSymbols(
  workspace: Workspace,
  query: string,
): Promise<Lsp.SymbolInformation[]> {
  const session = await workspace.session();
  const words = fold(query).split(/\s+/);
  const found: Lsp.SymbolInformation[] = [];
  for (const file of await session.notes.files()) {
    for (const item of workspace.summaries.byFile.get(file)!.items) {
      const title = fold(item.title);
      if (!words.every((word) => title.includes(word))) continue;
      const location = { uri: workspace.uriOf(session, file), range: lineRange(item.line) };
      if (found.push({ ...symbolOf(item), location }) === LIMITS.editorChoices) return found;
    }
  }
  return found;
}

export async function foldingRanges(open: OpenNote): Promise<Lsp.FoldingRange[]> {
  const { note, positions: { lines } } = open;
  const [assistant] = await assistantOf(open);
  const lastLines = new Map<number, number>();
  for (const { start, end } of [...note.items, ...assistant.folds(note)]) {
    lastLines.getOrInsert(lines.placeOf(start).line - 1, lines.placeOf(end - 1).line - 1);
  }
  return Array.from(lastLines, ([startLine, endLine]) => ({ startLine, endLine }))
    .filter(({ startLine, endLine }) => endLine > startLine)
    .sort((a, b) => a.startLine - b.startLine);
}
