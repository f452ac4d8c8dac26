/** Asks a note's syntax what is at a place. */
import { readingContextOf } from "../check/note_rules.ts";
import { loadSyntax } from "../dialects/mod.ts";
import { linkerOf } from "../links/anchors.ts";
import { type FollowedLink, Resolver } from "../links/resolver.ts";
import type { Assistant, EditContext, WrittenValue } from "../model/dialect.ts";
import type { Session } from "../session/session.ts";
import { lineSpan } from "../text/lines.ts";
import type { Span } from "../text/splice.ts";
import type { OpenNote } from "./workspace.ts";

export async function assistantOf(
  { session, note }: Pick<OpenNote, "session" | "note">,
): Promise<[Assistant, EditContext]> {
  const syntax = await loadSyntax(note.file, "", session.notes.context.settings);
  return [await syntax!.assistant(), { ...readingContextOf(session), note }];
}

export async function resolverOf(session: Session): Promise<Resolver> {
  return new Resolver(session, await session.notes.files());
}

/** The innermost span that holds an offset, else one that ends there. */
function spanAt<T extends Span>(spans: readonly T[], offset: number): T | undefined {
  const holding = spans.filter(({ start, end }) => start <= offset && offset < end)
    .sort((a, b) => a.start - b.start);
  return holding.at(-1) ?? spans.find(({ end }) => end === offset);
}

export async function valueAt(open: OpenNote, offset: number): Promise<WrittenValue | undefined> {
  const [assistant, context] = await assistantOf(open);
  return spanAt(assistant.valuesOn(context, lineSpan(open.note.text, offset)), offset);
}

/** A link, or the definition of one. */
export async function linkAt(
  { session, note }: OpenNote,
  offset: number,
): Promise<FollowedLink | undefined> {
  const linker = await linkerOf(note);
  const link = spanAt(linker.links(note), offset) ?? spanAt(linker.targets(note), offset);
  return link && (await (await resolverOf(session)).linksOf(note, [link]))[0];
}
