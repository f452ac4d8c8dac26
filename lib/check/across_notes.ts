/** The rules that need other notes. Those are read only if a checked note gives cause. */
import { idsOf } from "../links/files.ts";
import { type FollowedLink, Resolver } from "../links/resolver.ts";
import type { Finding } from "../model/diagnostic.ts";
import type { ParsedNote } from "../model/parsed.ts";
import type { Session } from "../session/session.ts";
import { duplicateIds, missingDependencies, overlappingClocks } from "./note_rules.ts";
import type { Levels } from "./report.ts";

/** Returns what there is to say of each of the `checked` notes. */
export async function notebookChecker(
  session: Session,
  listed: readonly string[],
  checked: readonly ParsedNote[],
  levels: Levels,
): Promise<(note: ParsedNote) => Promise<Finding[]>> {
  const { paths } = session;
  const wanted = new Set(checked);
  const compares = checked.some((note) =>
    idsOf(note).length > 0 ||
    note.items.some((item) => item.clocks.length + item.dependsOn.length > 0)
  );
  const others = compares ? await session.notes.notes(related(session, checked) ?? listed) : [];
  const notes = compares ? [...new Set([...others, ...checked])] : [];
  const uses = notes.flatMap(idsOf);
  const ids = new Set(uses.map((use) => use.id));
  const clashes = Map.groupBy([
    ...duplicateIds(uses, paths),
    ...overlappingClocks(notes, paths, (note) => wanted.has(note)),
  ], (finding) => finding.note);
  const follows = levels("broken-link") !== "off" || levels("missing-note") !== "off";
  const resolver = new Resolver(session, listed);
  return async (note) => [
    ...clashes.get(note) ?? [],
    ...missingDependencies(note, ids),
    ...follows ? (await resolver.linksOf(note)).flatMap((link) => broken(session, note, link)) : [],
  ];
}

/** The notes that the checked ones' IDs and clocks bear on, where an index can tell. */
function related(session: Session, checked: readonly ParsedNote[]): string[] | undefined {
  const { index } = session.notes.context;
  if (!index) return;
  const files = checked.flatMap((note) => {
    const ids = idsOf(note).map(({ id }) => id).concat(
      note.items.flatMap((item) => item.dependsOn),
    );
    return [note.file, ...ids.flatMap((id) => index.withId(id)), ...index.withClockDuring(note)];
  });
  return [...new Set(files)].sort();
}

function broken({ paths }: Session, note: ParsedNote, { link, leads }: FollowedLink): Finding[] {
  const { start, end, destination, embed } = link;
  const target = link.target.length > 200 ? `${link.target.slice(0, 200)}…` : link.target;
  const found = (message: string, remedy: string, rule = "broken-link") => [
    { start, end, rule, message, remedy },
  ];
  if (leads.status === "no-place") {
    const where = leads.file === note.file ? "this note" : paths.shown(leads.file);
    return found(
      `The link "${target}" names nothing in ${where}`,
      "Correct the link. Its heading or target may have been renamed or moved.",
    );
  }
  if (leads.status !== "no-file") return [];
  if (destination.by === "id") {
    return found(`Nothing has the ID ${destination.id}`, "Correct the link, or remove it.");
  }
  if (destination.by === "name" && !embed) {
    const message = `There is no note named "${destination.name}" yet`;
    return found(message, "Write the note, or correct the name.", "missing-note");
  }
  // Notes travel between machines and onto web sites, where such a path may well lead somewhere.
  const path = destination.by === "path" ? destination.paths[0] : "";
  if (/^~?\//.test(path) && !paths.inside(paths.resolve(path))) return [];
  return found(`The link "${target}" leads to no file`, "Correct the path, or remove the link.");
}
