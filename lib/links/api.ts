import type { Diagnostic } from "../model/diagnostic.ts";
import { ownerOfLine } from "../model/item_facts.ts";
import type { ParsedNote } from "../model/parsed.ts";
import { fileOfRef, findItem, noSuchNote, parseRef } from "../query/refs.ts";
import type { Ref } from "../query/types.ts";
import type { Session } from "../session/session.ts";
import { LineIndex } from "../text/lines.ts";
import { type Linked, reaches } from "./backlinks.ts";
import { notesNamed } from "./files.ts";
import { holdersIn, notesMentioning } from "./mentions.ts";
import { Resolver } from "./resolver.ts";
import type { Link, LinkEnd, LinksOptions } from "./types.ts";

export async function links(session: Session, options: LinksOptions = {}): Promise<Link[]> {
  const { notes } = session;
  const listed = await notes.files();
  const noteOf = async (file: string) => (await notes.notes([file]))[0];
  let files = options.file === undefined ? listed : notesNamed(session, listed, [options.file]);
  const holdersOf = holdersIn(notes);
  const goal = options.to === undefined ? null : await goalOf(session, holdersOf, options.to);
  const warn = (fault: Diagnostic) => fault.rule === "unreadable-file" && session.warn(fault);
  // Without a cache, to pick the notes would be to read them all once more.
  const isCached = notes.context.cacheFolder !== null;
  if (goal && isCached && files === listed) files = await notesMentioning(notes, goal.file, warn);
  const resolver = new Resolver(session, listed, files === listed ? undefined : holdersOf);

  const endAt = (file: string, line: number | null, note: ParsedNote | null): LinkEnd => ({
    ref: session.paths.shown(file) + (line === null ? "" : `:${line}`),
    file,
    line,
    title: (note && line !== null && ownerOfLine(note, line)?.title) || null,
  });

  const rows: Link[] = [];
  for (const note of await notes.notes(files)) {
    note.diagnostics.forEach(warn);
    const index = new LineIndex(note.text);
    for (const { link, leads } of await resolver.linksOf(note)) {
      if (goal && !await reaches(notes, leads, note.file, goal)) continue;
      const { kind, embed, target, label } = link;
      const { line, column } = index.placeOf(link.start);
      const isRead = "file" in leads && leads.line !== null &&
        (leads.file === note.file || resolver.mayRead(leads.file));
      rows.push({
        ...endAt(note.file, line, note),
        ...{ line, column, kind, embed, target, label },
        status: leads.status === "resolved" || leads.status === "external"
          ? leads.status
          : "broken",
        to: "file" in leads
          ? endAt(leads.file, leads.line, isRead ? await noteOf(leads.file) : null)
          : null,
      });
    }
  }
  return rows;
}

async function goalOf(
  session: Session,
  holdersOf: (id: string) => Promise<string[]>,
  to: Ref,
): Promise<Linked> {
  const { paths, notes } = session;
  const typed = typeof to === "string" ? parseRef(to) : null;
  if (typed?.type === "words" && /\.\w+$/.test(typed.words)) {
    const file = paths.named(typed.words);
    if (notes.exists(file)) return { file, line: null };
    if (fileOfRef(session, to) !== null) throw noSuchNote(session, file);
  }
  if (typed?.type === "id") {
    const own = (await notes.notes(await holdersOf(typed.id))).find(({ id }) => id === typed.id);
    if (own) return { file: own.file, line: null };
  }
  const { file, line } = (await findItem(session, to)).item;
  return { file, line };
}
