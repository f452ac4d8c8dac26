/** Following links, finding those to a place, and renaming what they lead to. */
import { pathOfUrl } from "../config/modules.ts";
import type { Lsp } from "../deps/language_server.ts";
import { RefusalError, UsageError } from "../errors/errors.ts";
import { type Linked, reaches } from "../links/backlinks.ts";
import { relink } from "../links/relink.ts";
import type { Resolution } from "../links/resolver.ts";
import { ownerOfLine } from "../model/item_facts.ts";
import type { Session } from "../session/session.ts";
import { readListed } from "../store/parse_note.ts";
import { leavesRoot } from "../store/paths.ts";
import type { Span } from "../text/splice.ts";
import { linkAt, resolverOf, valueAt } from "./assistant.ts";
import type { Change } from "./edits.ts";
import { lineRange } from "./note_text.ts";
import type { OpenNote } from "./workspace.ts";

/** Where the link or the awaited ID at an offset leads. */
async function leadsAt(open: OpenNote, offset: number): Promise<Resolution | undefined> {
  const value = await valueAt(open, offset);
  if (!value || !("id" in value)) return (await linkAt(open, offset))?.leads;
  const destination = { by: "id", id: value.id, search: [] } as const;
  return (await resolverOf(open.session)).follow({ kind: "org", destination }, open.note);
}

export async function definition(open: OpenNote, offset: number): Promise<Lsp.Location | null> {
  const leads = await leadsAt(open, offset);
  if (!leads || !("file" in leads)) return null;
  return { uri: open.workspace.uriOf(open.session, leads.file), range: lineRange(leads.line ?? 1) };
}

export async function references(open: OpenNote, offset: number): Promise<Lsp.Location[]> {
  const { workspace, session, note, positions } = open;
  const leads = await leadsAt(open, offset);
  if (leads && !("file" in leads)) return [];
  const { line } = positions.lines.placeOf(offset);
  const goal: Linked = leads ??
    { file: note.file, line: ownerOfLine(note, line)?.line === line ? line : null };
  const resolver = await resolverOf(session);
  const found: Lsp.Location[] = [];
  for (const file of new Set([...await session.notes.files(), note.file])) {
    // One at a time, so that no more than the links' targets stay in memory.
    const from = await readListed(session.notes, file);
    const places = workspace.positionsOf(from);
    for (const { link, leads } of await resolver.linksOf(from)) {
      if (!await reaches(session.notes, leads, file, goal)) continue;
      found.push({ uri: workspace.uriOf(session, file), range: places.rangeOf(link) });
    }
  }
  return found;
}

/** What would be renamed from a place, under its present name. */
interface Renamed extends Linked {
  readonly name: string;
  readonly span: Span;
}

export async function renamedAt(open: OpenNote, offset: number): Promise<Renamed> {
  const { session, note, positions } = open;
  const { link, leads } = await linkAt(open, offset) ?? {};
  let place = { file: note.file, line: positions.lines.placeOf(offset).line };
  if (link && leads?.status === "resolved") {
    const { file, line } = leads;
    if (line === null) return { file, line, name: file.replace(/.*\//, ""), span: link };
    session.paths.guard(file, "write");
    place = { file, line };
  }
  const isBroken = leads?.status === "no-file" || leads?.status === "no-place";
  const item = ownerOfLine((await session.notes.notes([place.file]))[0], place.line);
  if (isBroken || item?.line !== place.line) {
    throw new RefusalError("There is nothing to rename here", {
      remedy: "Put the cursor on a heading, or on a link that leads to a heading or a file.",
    });
  }
  const span = leads?.status === "resolved" ? link! : positions.lineSpan(place.line);
  return { ...place, name: item.title, span };
}

export function renaming({ file, line, name }: Renamed, typed: string): Change {
  return ({ notebook, paths }) => {
    // The path comes from a link, which must not lead a write out of the notebook.
    paths.guard(file, "write");
    const path = paths.absolute(file);
    if (line !== null) return notebook.mv(`${path}:${line}`, typed);
    if (/[/\\]|^\s*$/.test(typed)) {
      throw new UsageError(`"${typed}" is no file name`, {
        remedy: "Give a name alone. To change the folder, use `daybook mv`.",
      });
    }
    const extension = /\.[a-z][a-z\d]*$/i;
    const next = extension.test(typed) ? typed : typed + (extension.exec(name)?.[0] ?? "");
    return next === name || notebook.mv(path, path.slice(0, -name.length) + next);
  };
}

/** The repairs for files that the editor itself is about to move. */
export function repairing(files: readonly Lsp.FileRename[]): Change {
  return (session: Session, overlay) => {
    const fileOf = (uri: string) => session.paths.resolve(pathOfUrl(uri));
    const renames = files.filter(({ oldUri, newUri }) => [oldUri, newUri].every(isFileUri))
      .map(({ oldUri, newUri }) => ({ from: fileOf(oldUri), to: fileOf(newUri) }))
      .filter(({ from }) => from !== "" && !leavesRoot(from) && overlay.exists(from));
    return renames.length > 0 && relink(session, overlay, { renames });
  };
}

function isFileUri(uri: string): boolean {
  return uri.startsWith("file:");
}
