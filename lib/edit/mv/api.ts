import { dirname } from "../../deps/path.ts";
import { syntaxNameOf } from "../../dialects/mod.ts";
import { RefusalError, UsageError } from "../../errors/errors.ts";
import { relink } from "../../links/relink.ts";
import type { FileRename, WriteOptions } from "../../model/write.ts";
import { findTarget, parseRef } from "../../query/refs.ts";
import type { Ref } from "../../query/types.ts";
import type { Session } from "../../session/session.ts";
import { isLink, statOf } from "../../store/disk.ts";
import { isWithin } from "../../store/paths.ts";
import { isTaken } from "../../store/rename.ts";
import { editEach } from "../changes.ts";
import { commit, EditRun, labelOf } from "../edit_run.ts";
import type { MoveResult } from "../types.ts";
import { readTitle } from "../values.ts";

export async function mv(
  session: Session,
  old: Ref,
  typed: string,
  options: WriteOptions = {},
): Promise<MoveResult> {
  const { paths, notes } = session;
  const isPath = typeof old === "string" &&
    (parseRef(old).type === "words" || notes.exists(paths.named(old)));
  if (!isPath) return await renameHeading(session, old, readTitle(typed), options);

  const { from, to } = renameOf(session, old, typed);
  const label = `mv ${from} ${to}`;
  const { value, renames = [], ...written } = await session.transact(
    label,
    options,
    async (overlay) => {
      for (const file of [from, to]) session.joined?.overlay.checkUnmoved(file);
      const links = await relink(session, overlay, { renames: [{ from, to }] });
      if (statOf(paths.absolute(from))) overlay.rename(from, to);
      else {
        // A note that this transaction has created is not on disk to be renamed.
        overlay.write(to, overlay.bytes(from)!);
        overlay.keepPrivate(to, from);
        overlay.remove(from);
      }
      return links;
    },
  );
  return { ...written, items: [], edits: [], renames, links: value };
}

async function renameHeading(
  session: Session,
  ref: Ref,
  title: string,
  options: WriteOptions,
): Promise<MoveResult> {
  const targets = [await findTarget(session, ref, "item")];
  let links = 0;
  const result = await commit(session, { label: labelOf("mv", targets), options }, async (run) => {
    const changes = await run.changesOf(targets);
    const { note } = changes[0].mark;
    const index = note.parsed.items.indexOf(changes[0].before);
    const edit = () =>
      editEach(changes, {
        effect: "text",
        edit: (editor, context, item) => editor.rename(context, item, title),
      });
    links = await relink(session, run.overlay, { edit });
    // The repairs have gone past the note's marks.
    const repaired = await new EditRun(session, run.overlay, run.now).note(note.file);
    return [{ ...changes[0], mark: repaired.mark(repaired.parsed.items[index]) }];
  });
  return { ...result, renames: [], links };
}

/** What two typed paths ask for, as paths from the root. */
function renameOf({ paths, notes }: Session, old: string, typed: string): FileRename {
  if (old === "" || typed === "") {
    throw new UsageError("A path is empty", { remedy: "Give the old path and the new one." });
  }
  const refusal = (file: string, message: string, remedy: string) =>
    new RefusalError(message, { file: paths.shown(file), remedy });
  const isNewFolder = (file: string) =>
    notes.overlaid().entries().some(([path, exists]) => exists && path.startsWith(`${file}/`));
  const isFolder = (file: string) => statOf(paths.absolute(file))?.isDirectory ?? isNewFolder(file);
  const from = paths.named(old);
  const source = paths.absolute(from);
  if (isLink(source)) {
    throw refusal(
      from,
      "This is a symbolic link",
      "Move the file that it leads to, or use your shell.",
    );
  }
  if (!notes.exists(from)) {
    throw refusal(
      from,
      "There is no such file or folder",
      "Give a path, or FILE:LINE or id:ID for a heading.",
    );
  }
  if (isWithin(source, paths.root)) {
    throw refusal(
      from,
      "This folder holds the whole notebook",
      "Move it with your shell: its links move along.",
    );
  }

  const taken = (file: string) =>
    notes.overlaid().get(file) || isNewFolder(file) ||
    isTaken({ from: source, to: paths.absolute(file) });
  let to = paths.named(typed);
  if (/[/\\]$/.test(typed) || (isFolder(to) && taken(to))) {
    to = paths.named(paths.absolute(to) + source.slice(dirname(source).length));
  }
  if (taken(to)) {
    throw refusal(to, "This path is taken", "Choose another, or move that file first.");
  }
  if (isWithin(source, paths.absolute(to))) {
    throw refusal(to, `This path lies within ${paths.shown(from)}`, "Choose one outside it.");
  }
  const [syntax, next] = [from, to].map(syntaxNameOf);
  // A name without an extension may be meant as a note or as a folder.
  if (syntax && syntax !== next && !isFolder(from) && (next || !/[^/]\.[a-z]+$/i.test(to))) {
    const extension = from.slice(from.lastIndexOf("."));
    throw next
      ? refusal(
        to,
        "A note cannot change between Org and Markdown by its name",
        `Keep ${extension}, or convert it with \`daybook export\`.`,
      )
      : refusal(
        to,
        "Under this name the file would be no note",
        `Write ${typed}${extension} for a note, or ${typed}/ for a folder.`,
      );
  }
  return { from, to };
}
