/** Keeps the links in subtrees that move leading where they led. */
import { Anchors, linkerOf } from "../../links/anchors.ts";
import { type Goal, goalOf, keyOf, Repairer } from "../../links/repair.ts";
import { Resolver } from "../../links/resolver.ts";
import type { CutSubtree } from "../../model/dialect.ts";
import type { ParsedNote } from "../../model/parsed.ts";
import type { WrittenLink } from "../../model/written_link.ts";
import type { Session } from "../../session/session.ts";
import { countWhile } from "../../text/lines.ts";
import type { Span, Splice } from "../../text/splice.ts";
import type { ItemChange } from "../changes.ts";
import type { EditRun } from "../edit_run.ts";
import type { EditedNote, Mark } from "../edited_note.ts";

export interface MovingSubtree extends CutSubtree {
  /** Its mark stays at the old place until it has left. */
  readonly change: ItemChange;
  arrival: Mark | null;
}

/** Gives a link's goal once the subtrees have moved. */
type PendingGoal = () => Promise<Goal>;

/**
 * Call it before the subtrees move, with the note that each goes to, and call the result afterwards.
 * It may edit their notes, and then renews the subtrees' readings.
 */
export async function keepLinks(
  { session: outer, overlay }: EditRun,
  homes: ReadonlyMap<MovingSubtree, EditedNote>,
): Promise<() => Promise<void>> {
  const session = outer.over(overlay);
  const sources = Map.groupBy(homes.keys(), ({ change }) => change.mark.note);
  const notes = new Map([...sources.keys(), ...homes.values()].map((note) => [note.file, note]));
  for (const [note, group] of sources) {
    group.sort((a, b) => a.item.start - b.item.start);
    await writeOut(note, group, (subtree) => homes.get(subtree)!);
  }

  /** Follows a heading or other anchor of a note that is edited. */
  async function track(note: EditedNote, offset: number) {
    const subtree = subtreeAt(sources.get(note) ?? [], offset);
    const anchors = await Anchors.of(note.parsed);
    const below = subtree
      ? anchors.headingsBefore(offset) - anchors.headingsBefore(subtree.item.start)
      : 0;
    const staying: Mark | null = subtree ? null : Object.assign(note.mark(null), { offset });
    return async () => {
      const { note, offset } = staying ?? subtree!.arrival!;
      const heading = (await Anchors.of(note.parsed)).headingsBefore(offset ?? 0) + below;
      return { file: note.file, heading };
    };
  }

  async function pending(goal: Goal): Promise<PendingGoal> {
    const note = notes.get(goal.file);
    const tracks = note
      ? await Promise.all(goal.steps.map(({ anchor }) => track(note, anchor.offset)))
      : [];
    return async () => {
      const places = await Promise.all(tracks.map((place) => place()));
      const steps = goal.steps.map(({ anchor, heading }, i) => (
        { anchor, heading: heading === null ? null : places[i]?.heading ?? heading }
      ));
      return { ...goal, file: places.at(-1)?.file ?? goal.file, steps };
    };
  }

  let before: Resolver | undefined;
  const goals = new Map<MovingSubtree, Map<string, PendingGoal>>();
  for (const [{ parsed, file }, group] of sources) {
    for (const written of (await linkerOf(parsed)).targets(parsed)) {
      const subtree = subtreeAt(group, written.start);
      if (!subtree || written.destination.by === "url" || written.destination.by === "id") continue;
      before ??= await resolverOf(session);
      const link = await before.readingOf(written, parsed);
      const goal = await goalOf(session, { link, leads: await before.follow(link, parsed) }, file);
      if (goal) goals.getOrInsert(subtree, new Map()).set(keyOf(link), await pending(goal));
    }
  }
  return () => repairArrived(session, goals);
}

/** A command that moves a task warns of no other note. */
async function resolverOf(session: Session): Promise<Resolver> {
  return new Resolver(session, await session.notes.files({ warn: () => {} }));
}

/** `items` are in the order of their lines. */
function holding<T>(items: readonly T[], spanOf: (item: T) => Span, offset: number): T | undefined {
  const item = items[countWhile(items, (each) => spanOf(each).start <= offset) - 1];
  return item && offset < spanOf(item).end ? item : undefined;
}

function subtreeAt(group: readonly MovingSubtree[], offset: number): MovingSubtree | undefined {
  return holding(group, ({ item }) => item, offset);
}

async function writeOut(
  note: EditedNote,
  group: readonly MovingSubtree[],
  homeOf: (subtree: MovingSubtree) => EditedNote,
): Promise<void> {
  const { parsed } = note;
  const homeAt = (offset: number): ParsedNote => {
    const subtree = subtreeAt(group, offset);
    return (subtree ? homeOf(subtree) : note).parsed;
  };
  await applyToLinks(note, (await linkerOf(parsed)).writeOut(parsed, homeAt));
  for (const subtree of group) {
    Object.assign(subtree, { note: note.parsed, item: note.itemAt(subtree.change.mark) });
  }
}

async function applyToLinks(note: EditedNote, splices: Splice[]): Promise<void> {
  const count = note.parsed.items.length;
  await note.apply([{ splices }]);
  note.expectItems(count);
}

async function repairArrived(
  session: Session,
  goals: ReadonlyMap<MovingSubtree, ReadonlyMap<string, PendingGoal>>,
): Promise<void> {
  if (goals.size === 0) return;
  const noteOf = async (file: string) => (await session.notes.notes([file]))[0];
  const repairer = new Repairer(session, await resolverOf(session), noteOf);

  async function spliceFor(note: ParsedNote, written: WrittenLink, subtree: MovingSubtree) {
    const own = goals.get(subtree)!;
    const link = own.has(keyOf(written))
      ? written
      : await repairer.resolver.readingOf(written, note);
    const goal = await own.get(keyOf(link))?.();
    if (!goal) return null;
    const rebase = repairer.changedFolder(note, goal);
    let repaired = await repairer.repair(note, link, goal, rebase);
    if (!repaired) {
      subtree.change.notices.push(`The link to ${link.target} may lead elsewhere from here.`);
      repaired = await repairer.repair(note, link, { ...goal, steps: [] }, rebase);
    }
    return repaired && "splice" in repaired ? repaired.splice : null;
  }

  for (const [note, group] of Map.groupBy(goals.keys(), ({ arrival }) => arrival!.note)) {
    const { parsed } = note;
    group.sort((a, b) => a.arrival!.offset! - b.arrival!.offset!);
    const splices: Splice[] = [];
    for (const link of (await linkerOf(parsed)).targets(parsed)) {
      const subtree = holding(group, ({ arrival }) => note.itemAt(arrival!)!, link.start);
      const splice = subtree && await spliceFor(parsed, link, subtree);
      if (splice) splices.push(splice);
    }
    await applyToLinks(note, splices);
  }
}
