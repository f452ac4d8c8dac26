import type { FilterOptions } from "../../model/api/agenda.ts";
import type { ParsedItem } from "../../model/parsed.ts";
import type { Session } from "../../model/session.ts";

/** Tests items as `where` and `match` say. The query languages load only when one is given. */
export async function pickerOf(
  session: Session,
  { where, match }: FilterOptions,
): Promise<(item: ParsedItem) => boolean> {
  if (!where && !match) return () => true;
  const { compileFilter } = await import("../../query/filter.ts");
  const filter = await compileFilter(session, { where, match });
  return (item) => filter.test(item);
}
