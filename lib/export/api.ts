import { isNoteName } from "../dialects/mod.ts";
import { RefusalError, UsageError } from "../errors/errors.ts";
import { notePlace } from "../query/note_place.ts";
import type { Session } from "../session/session.ts";
import { realPath } from "../store/disk.ts";
import { Conversion } from "./conversion.ts";
import { convert } from "./convert.ts";
import { formatNamed, TARGETS, withoutExtension } from "./formats.ts";
import { linkFollower } from "./links.ts";
import { findPandoc } from "./pandoc.ts";
import { readSource } from "./source.ts";
import type { ExportOptions, ExportResult } from "./types.ts";

async function exportNote(
  session: Session,
  where: string,
  options: ExportOptions,
): Promise<ExportResult> {
  const { paths, notes } = session;
  const format = formatNamed(options.to);
  const { extension, binary } = TARGETS[format];
  const place = await notePlace(session, where);
  const printed = options.output === "-";
  if (printed && binary) {
    throw new UsageError(`Cannot print a ${format} document`, { remedy: "Give --output a file." });
  }
  findPandoc(session);

  const conversion = new Conversion(session, place.file, format, options);
  const source = await readSource(conversion, place.line);
  const named = options.output !== undefined && !printed;
  const stem = withoutExtension(
    source.fileName ? paths.resolve(source.fileName, place.file) : place.file,
  );
  const beside = `${stem}.${extension}` === place.file
    ? `${place.file}.${extension}`
    : `${stem}.${extension}`;
  const output = named ? paths.named(options.output!) : beside;
  // Naming the note allows its own folder, but not a place that its text picks.
  if (!named && source.fileName === null && !paths.inside(place.file)) {
    paths.named(paths.absolute(output));
  }
  const isSource = realPath(paths.absolute(output)) === realPath(paths.absolute(place.file));
  if (!printed && (isSource || (!named && isNoteName(output) && notes.exists(output)))) {
    throw new RefusalError("The export would overwrite a note", {
      file: paths.shown(output),
      remedy: `Name another file with --output${isSource ? "" : ", or this one to replace it"}.`,
    });
  }

  const linksPages = ["html", "md", "org"].includes(format);
  const { bytes } = await convert(conversion, source, {
    output,
    follow: linkFollower(session),
    locate: (file) =>
      linksPages && isNoteName(file) ? `${withoutExtension(file)}.${extension}` : file,
  });
  if (printed) {
    return { path: null, text: new TextDecoder().decode(bytes), changes: [], dryRun: false };
  }
  const { changes, dryRun } = await session.transact(
    `export ${place.shown}`,
    options,
    (overlay) => overlay.write(output, bytes),
  );
  return { path: paths.shown(output), text: null, changes, dryRun };
}

export { exportNote as export };
