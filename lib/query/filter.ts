import type { Predicate, QuerySession } from "./predicate.ts";
import type { FilterOptions } from "./types.ts";

interface ItemFilter {
  readonly test: Predicate;
  /** `list` must look at every item, not only at open tasks. */
  readonly everything: boolean;
  /** It asks for archived items by name. */
  readonly archived: boolean;
}

/** A query and an Org match as one test. Each parser loads only when it has something to read. */
export async function compileFilter(
  session: QuerySession,
  { where, match }: FilterOptions,
): Promise<ItemFilter> {
  const matches = match && await (await import("./match/compile.ts")).compileMatch(session, match);
  const query = where ? await (await import("./parse.ts")).compileQuery(session, where) : null;
  return {
    test: (item) => (!matches || matches(item)) && (!query || query.test(item)),
    everything: match !== undefined || query?.everything === true,
    archived: query?.archived === true,
  };
}
