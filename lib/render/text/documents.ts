import type { PublishResult } from "../../export/types.ts";
import type { RefreshResult } from "../../tables/types.ts";
import { count, plain } from "../../text/plain.ts";

/** A line for each table or block that changed. `verb` is in the past tense. */
export function renderRefresh({ parts }: RefreshResult, verb: string, noun: string): string {
  const changed = parts.filter((part) => part.changed);
  if (changed.length > 0) return changed.map(({ ref }) => `${verb} ${plain(ref)}`).join("\n");
  return parts.length === 0
    ? `There is no ${noun}.`
    : `${count(parts.length, noun)}, nothing to change.`;
}

export function renderPublish({ files }: PublishResult): string {
  const written = files.filter((file) => file.changed).map(({ path }) => plain(path));
  const total = `${count(written.length, "file")} written, ${
    files.length - written.length
  } up to date.`;
  return [...written, total].join("\n");
}
