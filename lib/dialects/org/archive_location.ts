/** Reads an archive location, `FILE::HEADING`. */
import { RefusalError } from "../../errors/errors.ts";
import type { Config } from "../../model/config/config.ts";
import type { ArchivePlace } from "../../model/dialect.ts";

/** Where the entries of a note go. `own` is its `#+ARCHIVE` line or an `ARCHIVE` property. */
export function archivePlaceOf(
  source: string,
  own: string | null,
  { org }: Pick<Config, "org">,
): ArchivePlace {
  const location = own ?? org?.archiveLocation ?? "%s_archive::";
  const split = location.indexOf("::");
  if (split < 0) {
    throw new RefusalError(`The archive location "${location}" has no ::`, {
      remedy: "Write it as FILE::HEADING, where either part may be empty, such as old.org::",
    });
  }
  const folder = source.slice(0, source.lastIndexOf("/") + 1);
  const [file, heading] = [location.slice(0, split), location.slice(split + 2)]
    .map((part) => part.trim().replaceAll("%s", () => source.slice(folder.length)));
  const isWhole = /^(?:~?\/|[A-Za-z]:[\\/])/.test(file) || (own === null && org?.archiveFromRoot);
  return { file: file === "" ? source : isWhole ? file : folder + file, heading: heading || null };
}
