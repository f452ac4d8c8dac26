import type { Notebook } from "../model/api/notebook.ts";
import { formatDay, formatMoment } from "../time/iso.ts";
import { agendaMethods } from "./agenda/methods.ts";
import { blocksMethods } from "./blocks/methods.ts";
import { checkingMethods } from "./checking/methods.ts";
import { documentsMethods } from "./documents/methods.ts";
import { editingMethods } from "./editing/methods.ts";
import { hooksMethods } from "./hooks/methods.ts";
import { journalMethods } from "./journal/methods.ts";
import { lazyMethods } from "./lazy.ts";
import { listingMethods } from "./listing/methods.ts";
import type { OpenSession } from "./session.ts";

/** The public face of a session. It holds nothing that is not part of the promise to users. */
export function createFacade(session: OpenSession): Notebook {
  const { vault: _vault, ...settings } = session.settings;
  return {
    root: session.paths.root,
    settings,
    get now() {
      return formatMoment(session.now());
    },
    get today() {
      return formatDay(session.now().today);
    },
    files: () => session.notes.files(),
    ...listingMethods(session),
    ...agendaMethods(session),
    ...editingMethods(session),
    ...journalMethods(session),
    ...blocksMethods(session),
    ...documentsMethods(session),
    ...checkingMethods(session),
    ...hooksMethods(session),
    ...lazyMethods(session, () => import("./init.ts"), ["init"]),
    ...lazyMethods(session, () => import("./undoing.ts"), ["undo", "history"]),
    ...lazyMethods(session, () => import("./scripting.ts"), ["config", "run", "command"]),
  };
}
