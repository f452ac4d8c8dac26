/** What views and edits say of a heading that starts with a keyword which is not declared. */
import { RefusalError } from "../errors/errors.ts";
import type { ParsedItem } from "../model/parsed.ts";
import type { Session } from "./session.ts";

export const DECLARE_REMEDY =
  "Declare keywords in a #+TODO line or the keywords setting, or take " +
  "them from Emacs with `daybook init --emacs FILE`.";

/** Switching the rule of `check` off says that such words are plain words. */
export function mindsUndeclared({ settings }: Pick<Session, "settings">): boolean {
  const level = settings.check?.rules?.["undeclared-keyword"];
  return level !== "off" && level !== false;
}

/** An edit would put a second keyword before the word, or drop it with the title. */
export function refuseUndeclared(session: Session, item: ParsedItem): void {
  if (item.undeclared === null || !mindsUndeclared(session)) return;
  throw new RefusalError(`${item.undeclared} looks like a keyword, but is not declared as one`, {
    file: session.paths.shown(item.file),
    line: item.line,
    remedy: `${DECLARE_REMEDY} If it is part of the title, give FILE:LINE and --force.`,
  });
}
