import { isNotebook } from "../config/locate.ts";
import { allTypes } from "./entry_types.ts";
import { entriesOf } from "./find.ts";
import type { Journal } from "./journal.ts";

/** A journal that starts in whatever folder the user stood in is easily lost, so say where it is. */
export async function remarkOnFirstEntry(journal: Journal): Promise<void> {
  const { setup: { root, layers }, env, warn } = journal.session;
  if (env("DAYBOOK_DIR") || layers.some(({ config }) => config.root) || isNotebook(root)) return;
  if ((await entriesOf(journal, allTypes(journal.types))).length !== 1) return;
  warn({
    rule: "new-journal",
    message: `This starts a journal in the working directory, ${root}`,
    remedy: 'To use one notebook from any folder, put { "root": "~/notes" } in ' +
      "~/.config/daybook/config.json.",
  });
}
