/** Reads a Markdown note: each heading and list item is offered to the dialects in turn. */
import type { ReadContext, Syntax } from "../../model/dialect.ts";
import { newItem, NONE } from "../../model/new_item.ts";
import type { ParsedItem, ParsedNote } from "../../model/parsed.ts";
import { isSectionStart, type Unclosed } from "../../syntax/markdown/block.ts";
import { singleSpaced } from "../../syntax/markdown/inline.ts";
import { drawingStart, matterTags, needsYaml, type Yaml } from "../../syntax/markdown/matter.ts";
import { MarkdownScan } from "../../syntax/markdown/scan.ts";
import { lineEnd, lineOfOffset } from "../../text/lines.ts";
import { addItem, nestItems } from "../nest_items.ts";
import { boardOf, isSettingsBlock } from "./board.ts";
import { footerOf, type ItemReader, type Source, type Variant, warn } from "./reader.ts";
import { READERS } from "./readers.ts";

/** Reads every note rightly if it has `yaml`, and otherwise those that do not need it. */
export function markdownSyntax(yaml: Yaml | null, variant?: Variant): Syntax {
  const readers = { ...variant && { [variant.dialect]: variant.reader }, ...READERS };
  // The first that takes a block has it. markdown-org, listed first, takes every heading left.
  const inTurn = Object.values(readers).reverse();
  let withYaml: Promise<Syntax> | undefined;
  const loadYaml = async () => markdownSyntax(await import("../../deps/yaml.ts"), variant);
  return {
    name: "markdown",
    defaultDialect: variant?.dialect ?? "checklist",
    read: (text, context) =>
      read(text, context, yaml && needsYaml(text) ? yaml : null, inTurn, variant),
    forText: (text) => needsYaml(text) ? withYaml ??= loadYaml() : null,
    noteEnd: drawingStart,
    outliner: async () => (await import("./outliner.ts")).outliner,
    check: async (context) => (await import("./check.ts")).checkMarkdown(context, readers),
    linker: async () => (await import("../../syntax/markdown/links.ts")).linker,
    tables: async () => (await import("../../syntax/markdown/tables.ts")).markdownTables,
    dynamicBlocks: async () =>
      (await import("../../syntax/markdown/dynamic_blocks.ts")).markdownDynamicBlocks,
    assistant: async () => (await import("./assistant.ts")).loadAssistant(readers),
  };
}

export const markdown: Syntax = markdownSyntax(null);

function read(
  text: string,
  context: ReadContext,
  yaml: Yaml | null,
  readers: readonly ItemReader[],
  variant?: Variant,
): ParsedNote {
  const scan = new MarkdownScan(text, variant?.outline);
  const { blocks, unclosed } = scan;
  const board = boardOf(scan, context.settings.kanban);
  const source: Source = { text, blocks, context, board, diagnostics: [], claimed: new Set() };
  const pageTags = variant?.readPage(source) ?? NONE;
  const items: ParsedItem[] = [];
  // The items that hold the present block, outermost first: headings, then list items.
  const above: number[] = [];
  const leave = (end: number, lastLine: number) => {
    const item = items[above.pop()!];
    if (item.level === 0) return;
    item.end = end;
    item.lastLine = lastLine;
  };
  for (let index = 0; index < blocks.length; index++) {
    const block = blocks[index];
    if (board && (block === board.archive || isSettingsBlock(text, block))) {
      while (above.length > 0) leave(block.start, block.line - 1);
    }
    if (block.kind !== "item" && !isSectionStart(block)) continue;
    const item = readItem(source, index, readers);
    if (!item) continue;
    if (board?.archive && block.start > board.archive.start) {
      item.shelved = item.archivedCard = true;
    }
    while (above.length > 0 && !holds(items[above[above.length - 1]], item)) {
      leave(block.start, block.line - 1);
    }
    item.parent = above.at(-1) ?? -1;
    item.end = block.end;
    item.lastLine = block.lastLine;
    above.push(addItem(items, item));
  }
  const footer = footerOf(source);
  if (above.length > 0) {
    const lastLine = footer ? footer.line - 1 : lineOfOffset(text, text.length - 1, blocks.at(-1));
    while (above.length > 0) leave(footer?.start ?? text.length, lastLine);
  }

  const matter = items.length > 0 ? scan.matter : null;
  const fileTags = matter ? matterTags(matter, yaml) : NONE;
  nestItems(items, text, pageTags.length > 0 ? [...new Set([...fileTags, ...pageTags])] : fileTags);
  for (const opening of unclosed) warnUnclosed(source, opening);
  const diagnostics = source.diagnostics.sort((a, b) => a.line! - b.line!);
  return { scan, file: context.file, text, items, diagnostics, footer: footer?.start };
}

function readItem(
  source: Source,
  index: number,
  readers: readonly ItemReader[],
): ParsedItem | null {
  const { kind, line, start, level, textStart, textEnd } = source.blocks[index];
  if (source.claimed.has(line)) return null;
  for (const reader of readers) {
    const item = reader.kind === kind ? reader.read(source, index) : null;
    if (!item) continue;
    if (!source.board || kind === "item" || item.keyword === null) return item;
    // A lane named TODO is no task.
    const title = singleSpaced(source.text.slice(textStart, textEnd));
    return Object.assign(newItem(item.file, "markdown-org", line, start, level), { title });
  }
  return null;
}

function holds(outer: ParsedItem, item: ParsedItem): boolean {
  if (outer.level === 0) return item.start < outer.end;
  return item.level === 0 || item.level > outer.level;
}

function warnUnclosed(source: Source, { line, offset, closer }: Unclosed): void {
  const what = /^[`~]/.test(closer)
    ? "code fence"
    : /^[%*-]/.test(closer)
    ? "comment"
    : closer[0] === "#"
    ? "block"
    : "HTML";
  warn(source, line, { start: offset, end: lineEnd(source.text, offset) }, {
    rule: "unclosed-block",
    message: `This ${what} is never closed`,
    remedy: `Close it with ${closer}. Until then what follows it is read as usual.`,
  });
}
