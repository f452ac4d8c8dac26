import type { ParsedItem } from "../model/parsed.ts";
import type { Session } from "../session/session.ts";
import type { FilterOptions } from "./types.ts";

/** Tests items as `where` and `match` say. The query languages load only when one is given. */
export async function pickerOf(
  session: Session,
  { where, match }: FilterOptions,
): Promise<(item: ParsedItem) => boolean> {
  if (!where && !match) return () => true;
  const { compileFilter } = await import("./filter.ts");
  const filter = await compileFilter(session, { where, match });
  return (item) => filter.test(item);
}
