import { environmentOf } from "../config/environment.ts";
import { findSettings, loadTrust, locateNotebook } from "../config/load.ts";
import type { OpenOptions, TrustResult } from "../model/open.ts";
import { bundledRecipes } from "./sessions.ts";

/**
 * Lets a notebook's TypeScript settings run, and its settings reach outside its folder, until they
 * or a local module that they import change. With `revoke`, takes that back. Runs none of them.
 */
export async function trustNotebook(
  options: OpenOptions & { readonly revoke?: boolean } = {},
): Promise<TrustResult> {
  const environment = environmentOf(options);
  const { cwd, env } = environment;
  const { home } = await locateNotebook(environment, bundledRecipes);
  const trust = await (await loadTrust()).Trust.of(findSettings(home, env), cwd);
  if (options.revoke) trust.revoke();
  else await trust.grant();
  return { folder: home, trusted: !options.revoke, paths: trust.sources.map(({ path }) => path) };
}
