import { RefError, UsageError } from "../errors/errors.ts";
import type { Session } from "../model/session.ts";
import { selectItems } from "../query/select.ts";
import { type Target, targetOf } from "./refs.ts";

/** What `list` would pick. */
export async function selectTargets(session: Session, where: string): Promise<Target[]> {
  // An unset shell variable must not edit every task.
  if (where.trim() === "") {
    throw new UsageError("The query is empty", { remedy: "To edit every open task, say is:open." });
  }
  const items = await selectItems(session, { where });
  if (items.length > 0) return items.map(targetOf);
  throw new RefError(`No item matches "${where}"`, {
    remedy: "Try the query with `daybook list`.",
  });
}
