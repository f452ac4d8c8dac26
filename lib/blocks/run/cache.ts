import type { Prepared } from "./launch.ts";
import type { Labels } from "./tabular.ts";

/** Arguments that have no bearing on a result. */
const IGNORED = /^(?:exports|tangle.*|comments|padline|eval|cache|var|noweb-ref|name)$/;

/** The SHA-1 of all that a block's result depends on, as far as the note says. */
export async function hashOf(
  { block, args, code, variables, stdin }: Prepared,
  labels: Labels,
): Promise<string> {
  const headers = Object.entries(args.toJSON()).filter(([name]) => !IGNORED.test(name)).sort();
  const inputs = JSON.stringify([block.language, headers, code, [...variables], labels, stdin]);
  const digest = await crypto.subtle.digest("SHA-1", new TextEncoder().encode(inputs));
  return new Uint8Array(digest).toHex();
}
