/** The items that everyday views are made of: those of the notes that `agenda.files` names. */
import { syntaxNameOf } from "../dialects/mod.ts";
import type { ParsedItem } from "../model/parsed.ts";
import { DECLARE_REMEDY, mindsUndeclared } from "../session/undeclared.ts";
import type { ScanFilter } from "../store/types.ts";
import { compileGlob } from "./glob.ts";
import type { Predicate, QuerySession } from "./predicate.ts";
import { longestWarning } from "./warning.ts";

/** More words would not help. */
const MOST_WORDS = 12;

/**
 * Scans as `notes.items` does, and warns once of the tasks that undeclared keywords hide.
 * `everywhere` looks past `agenda.files`.
 */
export async function shownItems(
  session: QuerySession,
  filter: ScanFilter,
  keep: Predicate,
  everywhere = false,
): Promise<ParsedItem[]> {
  const inFiles = await inAgendaFiles(session);
  const undeclared = mindsUndeclared(session);
  const warningDays = longestWarning(session.settings);
  const firstUses = new Map<string, ParsedItem>();
  const items = await session.notes.items({ ...filter, undeclared, warningDays }, (item) => {
    if (!inFiles(item)) return everywhere && keep(item);
    if (item.undeclared !== null && !item.shelved) firstUses.getOrInsert(item.undeclared, item);
    return keep(item);
  });
  const [first] = firstUses.values();
  if (!undeclared || !first) return items;
  const words = [...firstUses.keys()].slice(0, MOST_WORDS).join(", ");
  session.notes.context.warn({
    file: first.file,
    line: first.line,
    rule: "undeclared-keyword",
    message:
      `Headings that start with ${words}${firstUses.size > MOST_WORDS ? " and others" : ""} ` +
      "are not read as tasks",
    remedy: DECLARE_REMEDY,
  });
  return items;
}

/** What `--dir` names inside or beside the notebook is shown too, and so is what is in no note. */
export async function inAgendaFiles(
  { settings, setup, paths }: QuerySession,
): Promise<(item: Pick<ParsedItem, "file">) => boolean> {
  if (!settings.agenda?.files) return () => true;
  const fromRoot = (path: string) => paths.resolve(path).normalize();
  const globs = settings.agenda.files.map(fromRoot);
  const places = [...globs, ...setup.dirs.map(fromRoot).filter((dir) => dir !== "")];
  const wild = globs.filter((glob) => /[*?[{]/.test(glob));
  const patterns = await Promise.all(wild.map(compileGlob));
  const shows = (file: string) =>
    syntaxNameOf(file) === null || patterns.some((pattern) => pattern?.test(file)) ||
    places.some((place) => place === "" || place === file || file.startsWith(`${place}/`));
  const known = new Map<string, boolean>();
  return ({ file }) => known.getOrInsertComputed(file, () => shows(file.normalize()));
}
