import { ownerOfLine } from "../model/item_facts.ts";
import type { ParsedNote } from "../model/parsed.ts";
import { fileOfRef, findItem, noSuchNote, parseRef } from "../query/refs.ts";
import type { Ref } from "../query/types.ts";
import type { Session } from "../session/session.ts";
import { LineIndex } from "../text/lines.ts";
import { type Linked, reaches } from "./backlinks.ts";
import { idsOf, notesNamed } from "./files.ts";
import { Resolver } from "./resolver.ts";
import type { Link, LinkEnd, LinksOptions } from "./types.ts";

export async function links(session: Session, options: LinksOptions = {}): Promise<Link[]> {
  const { notes } = session;
  const listed = await notes.files();
  const noteOf = async (file: string) => (await notes.notes([file]))[0];
  const files = options.file === undefined ? listed : notesNamed(session, listed, [options.file]);
  const goal = options.to === undefined ? null : await goalOf(session, listed, options.to);
  const resolver = new Resolver(session, listed);

  const endAt = (file: string, line: number | null, note: ParsedNote | null): LinkEnd => ({
    ref: session.paths.shown(file) + (line === null ? "" : `:${line}`),
    file,
    line,
    title: (note && line !== null && ownerOfLine(note, line)?.title) || null,
  });

  const rows: Link[] = [];
  for (const note of await notes.notes(files)) {
    note.diagnostics.filter(({ rule }) => rule === "unreadable-file").forEach(session.warn);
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

async function goalOf(session: Session, listed: readonly string[], to: Ref): Promise<Linked> {
  const { paths, notes } = session;
  const typed = typeof to === "string" ? parseRef(to) : null;
  if (typed?.type === "words" && /\.\w+$/.test(typed.words)) {
    const file = paths.named(typed.words);
    if (notes.exists(file)) return { file, line: null };
    if (fileOfRef(session, to) !== null) throw noSuchNote(session, file);
  }
  if (typed?.type === "id") {
    const own = (await notes.notes(listed)).flatMap(idsOf).find(({ id, item }) =>
      id === typed.id && !item
    );
    if (own) return { file: own.note.file, line: null };
  }
  const { file, line } = (await findItem(session, to)).item;
  return { file, line };
}
