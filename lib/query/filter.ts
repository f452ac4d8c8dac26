import type { ParsedItem } from "../model/parsed.ts";
import { allOf, type Predicate, type QuerySession } from "./predicate.ts";

export interface ItemFilter {
  test(item: ParsedItem): boolean;
  /** `list` must look at every item, not only at open tasks. */
  readonly everything: boolean;
}

/** A query and an Org match as one test. Each parser loads only when it has something to read. */
export async function compileFilter(
  session: QuerySession,
  { where, match }: { readonly where?: string; readonly match?: string },
): Promise<ItemFilter> {
  const tests: Predicate[] = [];
  let everything = match !== undefined;
  if (match) tests.push(await (await import("./match/compile.ts")).compileMatch(session, match));
  if (where) {
    const query = await (await import("./parse.ts")).compileQuery(session, where);
    tests.push(query.test);
    everything ||= query.everything;
  }
  return { test: allOf(tests), everything };
}
