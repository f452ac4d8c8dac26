/** `#+SETUPFILE`: settings that a file takes from others. A URL is never fetched. */
import { DaybookError } from "../../errors/errors.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import type { ReadContext } from "../../model/dialect.ts";
import type { SettingLine } from "../../model/parsed.ts";
import type { Span } from "../../text/splice.ts";
import { type KeywordLine, readDirectives } from "./directives.ts";

/** For one note, however they nest. */
const MOST_FILES = 32;

/** The lines with those of each set-up file in its place. Undefined where they name none. */
export function withSetupFiles(
  own: readonly KeywordLine[],
  { file, readBeside }: ReadContext,
  warn: (line: Span, fault: Diagnostic) => void,
): SettingLine[] | undefined {
  if (!readBeside || !own.some(({ key }) => key === "SETUPFILE")) return undefined;
  const lines: SettingLine[] = [];
  const seen = new Set([file]);
  let tried = 0;
  const pending = own.map((line) => ({ line, from: file, origin: line })).reverse();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { line, from, origin } = next;
    const path = line.key === "SETUPFILE" ? line.value.replace(/^"(.*)"$/, "$1") : "";
    if (path === "" || /^(?:https?|ftp):\/\//i.test(path)) {
      lines.push(line);
      continue;
    }
    if (++tried > MOST_FILES) {
      if (tried > MOST_FILES + 1) continue;
      warn(origin, unread(path, `it is one of more than ${MOST_FILES}`, "Name fewer."));
      continue;
    }
    try {
      const found = readBeside(path, from);
      if (!found) warn(origin, unread(path, "there is no such file", "Correct its path."));
      if (!found || seen.has(found.file)) continue;
      seen.add(found.file);
      for (const line of readDirectives(found.text).keywords.toReversed()) {
        pending.push({ line, from: found.file, origin });
      }
    } catch (error) {
      if (!(error instanceof DaybookError)) throw error;
      const cause = error.message[0].toLowerCase() + error.message.slice(1);
      warn(origin, unread(path, cause, error.remedy ?? "Make it readable."));
    }
  }
  return lines;
}

function unread(path: string, cause: string, remedy: string): Diagnostic {
  return {
    rule: "unread-setup-file",
    message: `The keywords and tags of ${path} are left out: ${cause}`,
    remedy,
  };
}
