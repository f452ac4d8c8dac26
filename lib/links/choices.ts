/** What a half-typed link can go on with. A name or heading is offered only if it leads there. */
import { isNoteName } from "../dialects/mod.ts";
import type { LinkSlot } from "../model/dialect.ts";
import type { ParsedNote } from "../model/parsed.ts";
import type { NewTarget, TargetChange } from "../model/written_link.ts";
import type { Session } from "../session/session.ts";
import { percentDecoded } from "../syntax/links.ts";
import { Anchors, linkerOf } from "./anchors.ts";
import { everyFile, linkPath } from "./files.ts";
import { Resolver } from "./resolver.ts";

interface LinkChoice {
  /** The file's path from the root, or the heading's title. */
  readonly name: string;
  /** What goes in the slot. */
  readonly text: string;
}

/** `pick` narrows the candidates down to those whose name fits some typed text. */
export async function linkChoices(
  session: Session,
  note: ParsedNote,
  { kind, link, start, typed }: LinkSlot,
  pick: <T>(all: readonly T[], typed: string, nameOf: (each: T) => string) => T[],
): Promise<LinkChoice[]> {
  const { notes, paths } = session;
  const listed = await notes.files();
  const resolver = new Resolver(session, listed);
  const linker = await linkerOf(note);
  const before = note.text.slice(link.targetSpan.start, start);
  const choices: LinkChoice[] = [];

  /** Takes the first of the changes that leads to the right place. */
  async function offer(
    name: string,
    changes: readonly TargetChange[],
    arrives: (target: NewTarget) => Promise<boolean> | boolean,
  ): Promise<void> {
    for (const change of changes) {
      const target = linker.retarget(note, link, change);
      if (!target?.splice.text.startsWith(before) || !await arrives(target)) continue;
      return void choices.push({ name, text: target.splice.text.slice(before.length) });
    }
  }

  if (kind === "file") {
    const files = listed.concat((await everyFile(notes)).filter((file) => !isNoteName(file)));
    const part = percentDecoded(typed).replace(/^(?:\.{0,2}\/)+/, "");
    for (const file of pick(files, part, (file) => file)) {
      const isWiki = link.kind === "wiki";
      const ways = isWiki ? namesOf(file) : [linkPath(paths, note.file, file)];
      await offer(file, ways.map((path) => ({ path })), async (target) => {
        const leads = isWiki && await resolver.follow(target, note);
        return !leads || ("file" in leads && leads.file === file);
      });
    }
    return choices;
  }

  const leads = await resolver.follow(link, note);
  if (!("file" in leads) || (leads.file !== note.file && !resolver.mayRead(leads.file))) return [];
  const [linked] = leads.file === note.file ? [note] : await notes.notes([leads.file]);
  const { headings } = await Anchors.of(linked);
  const by = kind === "anchor" ? "id" : "title";
  for (const heading of pick(headings, typed, ({ id, titles }) => `${titles![1]} ${id}`)) {
    const names = by === "id" ? [heading.id!] : heading.titles!;
    const changes = names.map((name): TargetChange => ({ steps: [{ by, name }] }));
    await offer(heading.titles![1], changes, async (target) => {
      const found = await resolver.follow(target, note);
      return "file" in found && found.line === heading.line;
    });
  }
  return choices;
}

/** The ends of a path, shortest first, and without `.md` before those with it. */
function namesOf(file: string): string[] {
  const parts = file.split("/");
  const ends = parts.map((_, i) => parts.slice(-1 - i).join("/"));
  return [...ends.map((end) => end.replace(/\.md$/, "")), ...ends];
}
