/** Code actions. Each is a command that has been run on an overlay, and that changed something. */
import { noteChecker } from "../check/note_rules.ts";
import { levelsOf } from "../check/report.ts";
import type { Lsp } from "../deps/language_server.ts";
import { DaybookError } from "../errors/errors.ts";
import { isClosed, ownerOfLine } from "../model/item_facts.ts";
import type { ParsedItem, ParsedNote } from "../model/parsed.ts";
import type { Notebook } from "../notebook/types.ts";
import type { Session } from "../session/session.ts";
import { assistantOf } from "./assistant.ts";
import type { Change, Edits } from "./edits.ts";
import type { OpenNote } from "./workspace.ts";

interface Action {
  readonly title: string;
  readonly kind: "quickfix" | "refactor.rewrite";
  readonly change: Change;
}

export const COMMANDS = {
  "daybook.journal": "Open journal",
  "daybook.agenda": "Open agenda",
} as const;

function command(title: string, run: (notebook: Notebook) => Promise<unknown>): Action {
  return { title, kind: "refactor.rewrite", change: ({ notebook }) => run(notebook) };
}

export async function itemActions(
  session: Session,
  note: ParsedNote,
  item: ParsedItem,
): Promise<Action[]> {
  const ref = `${session.paths.absolute(note.file)}:${item.line}`;
  const [assistant, context] = await assistantOf({ session, note });
  const [running] = await session.notebook.clockStatus();
  const clockOut = `Clock out${running ? ` of ${running.title}` : ""}`;
  return [
    ...item.status === "open"
      ? [command("Done", (book) => book.done(ref)), command("Cancel", (book) => book.cancel(ref))]
      : [],
    ...isClosed(item) ? [command("Reopen", (book) => book.reopen(ref))] : [],
    ...assistant.keywords(context, item).filter((keyword) => keyword !== item.keyword)
      .map((keyword) => command(`State ${keyword}`, (book) => book.state(ref, keyword))),
    ...["today", "tomorrow", "next week"]
      .map((when) => command(`Schedule ${when}`, (book) => book.schedule(ref, when))),
    ...["A", "B", "C", "none"]
      .map((value) => command(`Priority ${value}`, (book) => book.priority(ref, value))),
    command("Clock in", (book) => book.clockIn(ref)),
    command(clockOut, (book) => book.clockOut()),
    command("Archive", (book) => book.archive(ref)),
  ];
}

export async function noteActions(open: OpenNote, { start, end }: Lsp.Range): Promise<Action[]> {
  const { session, note } = open;
  const line = start.line + 1;
  const item = ownerOfLine(note, line);
  const place = `${session.paths.absolute(note.file)}:${line}`;
  // A selection of whole lines ends at the start of the next.
  const lastLine = Math.max(line, end.line + Math.sign(end.character));
  return [
    ...await fixes(open, line, lastLine),
    command("Align table", (book) => book.tableAlign(place)),
    command("Recalculate table", (book) => book.tableRecalc(place)),
    ...item ? await itemActions(session, note, item) : [],
  ];
}

/** Those of the problems on some lines, or else of the problems of the first line's item. */
async function fixes(
  { session, note, positions }: OpenNote,
  first: number,
  last: number,
): Promise<Action[]> {
  const levels = levelsOf(session.settings);
  const fixable = (await noteChecker(session)(note))
    .filter(({ fix, rule }) => fix && levels(rule) !== "off")
    .map((finding) => ({ ...finding, line: positions.lines.placeOf(finding.start).line }));
  const item = ownerOfLine(note, first);
  const here = fixable.filter(({ line }) => first <= line && line <= last);
  return (here.length > 0 || !item
    ? here
    : fixable.filter((f) => ownerOfLine(note, f.line) === item))
    .map(({ message, fix }) => ({
      title: `Fix: ${message}`,
      kind: "quickfix",
      change: (_, overlay) => overlay.splice(note.file, fix!),
    }));
}

/** Leaves out the actions that are refused, that change nothing, or whose kind is not asked for. */
export async function offer(
  session: Session,
  edits: Edits,
  actions: readonly Action[],
  only: readonly string[] = [],
): Promise<Lsp.CodeAction[]> {
  const isWanted = ({ kind }: { kind: string }) =>
    only.length === 0 || only.some((each) => `${kind}.`.startsWith(`${each}.`));
  const offered: Lsp.CodeAction[] = [];
  for (const { title, kind, change } of actions.filter(isWanted)) {
    try {
      const edit = await edits.of(session, change);
      if (edit) offered.push({ title, kind, edit });
    } catch (error) {
      if (!(error instanceof DaybookError)) throw error;
    }
  }
  const commands = Object.entries(COMMANDS)
    .map(([command, title]) => ({ title, kind: "source", command: { title, command } }));
  return [...offered, ...commands.filter(isWanted)];
}
