import { environmentOf } from "../config/environment.ts";
import { setTrust } from "../config/load.ts";
import type { OpenOptions, TrustResult } from "../model/open.ts";

/**
 * Lets a notebook's TypeScript settings run, and its settings reach outside its folder, until they
 * or a local module that they import change. With `revoke`, takes that back. Runs none of them.
 */
export async function trustNotebook(
  options: OpenOptions & { readonly revoke?: boolean } = {},
): Promise<TrustResult> {
  return await setTrust(environmentOf(options), !options.revoke);
}
