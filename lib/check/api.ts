import type { Session } from "../session/session.ts";
import { levelsOf } from "./rules.ts";
import type { CheckOptions, CheckResult } from "./types.ts";

export async function check(
  session: Session,
  options: CheckOptions = {},
): Promise<CheckResult> {
  const levels = levelsOf(session.settings.check);
  return options.staged
    ? (await import("./check_staged.ts")).checkStaged(session, levels, options)
    : (await import("./check_notes.ts")).checkNotes(session, levels, options);
}
