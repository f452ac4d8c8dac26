/** What edits need to know of a board's lanes. */
import { RefError, RefusalError } from "../../errors/errors.ts";
import type { CutSubtree, EditContext } from "../../model/dialect.ts";
import { parentOf } from "../../model/item_facts.ts";
import type { ParsedItem, ParsedNote } from "../../model/parsed.ts";
import { type Block, sectionEnd } from "../../syntax/markdown/block.ts";
import { scanMarkdown } from "../../syntax/markdown/scan.ts";
import { sameName } from "../../text/names.ts";
import { type Board, boardOf, isSettingsBlock } from "./board.ts";
import { locate } from "./locate.ts";

type Context = Pick<EditContext, "note" | "settings">;

interface Lane {
  readonly heading: Block;
  /** The paragraph that makes it a Complete lane. */
  readonly mark: Block | undefined;
  readonly cards: readonly Block[];
}

const COMPLETE =
  /^(\*\*|__)(?:Complete|Completato|Concluído|Fertiggestellt|Выполнено|完了|完成|완료됨)\1$/;

/** Kept for each note, since one command may edit thousands of its cards. */
const boards = new WeakMap<ParsedNote, Board | null>();
const lanes = new WeakMap<ParsedItem, Lane>();

export function boardIn({ note, settings }: Context): Board | null {
  return boards.getOrInsertComputed(note, () => boardOf(scanMarkdown(note), settings.kanban));
}

export function laneOf(note: ParsedNote, heading: ParsedItem): Lane {
  return lanes.getOrInsertComputed(heading, () => {
    const { text, blocks, block, index } = locate(note, heading);
    const cards: Block[] = [];
    let mark: Block | undefined;
    for (const each of blocks.slice(index + 1, sectionEnd(blocks, index))) {
      if (each.parent >= 0) continue;
      if (each.kind === "item") cards.push(each);
      else if (cards.length > 0 || isSettingsBlock(text, each)) break;
      else if (COMPLETE.test(text.slice(each.start, each.end).trim().normalize())) mark = each;
    }
    return { heading: block, mark, cards };
  });
}

function lanesIn(note: ParsedNote, { lanesEnd }: Board): ParsedItem[] {
  return note.items.filter(({ level, start }) => level > 0 && start < lanesEnd);
}

/** Where a card goes that is given to the board as a whole. */
export function firstOpenLane(note: ParsedNote, board: Board): ParsedItem {
  const lane = lanesIn(note, board).find((heading) => !laneOf(note, heading).mark);
  if (lane) return lane;
  throw new RefusalError("This board has no lane for open cards", {
    remedy: "Add a lane without the Complete mark, or name a lane as the target.",
  });
}

/** See `Outliner.ownPlace`. */
export function laneNamed(context: Context, typed: string): ParsedItem | null {
  const board = boardIn(context);
  const title = typed.trim().replace(/\s+/g, " ");
  const found = (board ? lanesIn(context.note, board) : []).filter((lane) =>
    sameName(lane.title, title) || sameName(lane.title.replace(/ ?\(\d+\)$/, ""), title)
  );
  if (found.length < 2) return found[0] ?? null;
  throw new RefError(`${found.length} lanes of this board are named "${title}"`, {
    remedy: `Name one as FILE:LINE. They are on lines ${found.map(({ line }) => line).join(", ")}.`,
  });
}

/** See `Outliner.stateOnArrival`. */
export function stateInLane(
  context: Context,
  item: ParsedItem,
  from: CutSubtree,
): "done" | "open" | null {
  const now = isComplete(context, item);
  if (now !== false) return now ? "done" : null;
  return isComplete({ ...context, note: from.note }, from.item) ? "open" : null;
}

/** Whether a card's lane has the Complete mark; null for an item that is no card in a lane. */
function isComplete(context: Context, item: ParsedItem): boolean | null {
  const { note } = context;
  const lane = parentOf(note, item);
  if (item.level > 0 || !lane?.level || item.archivedCard || !boardIn(context)) return null;
  return locate(note, item).block.parent < 0 ? laneOf(note, lane).mark !== undefined : null;
}

/** The plugin writes a board anew, and drops whatever is neither a lane nor a card. */
export function onlyCards(): RefusalError {
  return new RefusalError("A board holds only lanes and cards, so this would be lost in it", {
    remedy: "Write it as a checklist line, such as - [ ] Title, or choose another file.",
  });
}
