/** Boards of Obsidian's Kanban plugin: each heading is a lane, and its first list holds the cards. */
import type { KanbanSettings } from "../../model/settings.ts";
import { type Block, type Document, isSectionStart } from "../../syntax/markdown/block.ts";
import { hasKey, matterEntries } from "../../syntax/markdown/matter.ts";
import { BOARD_SETTINGS } from "../../syntax/markdown/openers.ts";
import type { MarkdownScan } from "../../syntax/markdown/scan.ts";

export interface Board {
  /** The rule above the archive. */
  readonly archive: Block | null;
  /** Where the lanes end: at the archive, the settings block or the end of the note. */
  readonly lanesEnd: number;
  /** The board's own settings over the vault's. */
  readonly settings: KanbanSettings;
}

/** The plugin writes this word in the language of the app. */
const ARCHIVE = /^(?:Archive|Archiv|Archivio|Arquivado|Архивировать|アーカイブ|归档|보관됨)$/;

/** Null for a note that is no board. */
export function boardOf(scan: MarkdownScan, usual: KanbanSettings): Board | null {
  const { text, blocks, matter } = scan;
  if (matter === null || !hasKey(matter, "kanban-plugin")) return null;
  const archive = blocks.find((rule, index) => {
    const heading = blocks[index + 1];
    return rule.kind === "rule" && rule.parent < 0 && heading && isSectionStart(heading) &&
      ARCHIVE.test(text.slice(heading.textStart, heading.textEnd));
  }) ?? null;
  const block = settingsBlock(scan);
  const inBlock = block ? jsonIn(text.slice(block.start, block.end)) : {};
  const inMatter = new Map(matterEntries(matter));
  const settings = Object.entries(usual).map(([key, value]) => {
    const own = inMatter.get(key) || inBlock[key];
    if (typeof value === "boolean") return [key, own === undefined ? value : `${own}` === "true"];
    return [key, typeof own === "string" && own !== "" ? own : value];
  });
  const lanesEnd = Math.min(archive?.start ?? text.length, block?.start ?? text.length);
  return { archive, lanesEnd, settings: Object.fromEntries(settings) };
}

export function isSettingsBlock(text: string, { kind, start }: Block): boolean {
  return kind === "comment" && text.startsWith(BOARD_SETTINGS, start);
}

function settingsBlock({ text, blocks }: Document): Block | undefined {
  return blocks.findLast((block) => isSettingsBlock(text, block));
}

function jsonIn(text: string): Record<string, unknown> {
  try {
    return JSON.parse(text.slice(text.indexOf("{"), text.lastIndexOf("}") + 1));
  } catch {
    return {};
  }
}
