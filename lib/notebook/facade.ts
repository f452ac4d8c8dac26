import type { Notebook } from "./types.ts";
import { formatDay, formatMoment } from "../time/iso.ts";
import type { OpenSession } from "./create_session.ts";

/** A function of `api/`, as a method of the notebook: the session is filled in. */
type Method<F> = F extends (session: OpenSession, ...args: infer Args) => infer Result
  ? (...args: Args) => Promise<Awaited<Result>>
  : never;

/** The public face of a session. It holds nothing that is not part of the promise to users. */
export function createFacade(session: OpenSession): Notebook {
  /** Makes methods of a module's functions, and loads the module when one is first called. */
  function lazy<Module, Name extends keyof Module>(
    load: () => Promise<Module>,
    names: readonly Name[],
  ): { [Key in Name]: Method<Module[Key]> } {
    const methods = names.map((name) => [name, async (...args: unknown[]) => {
      const method = (await load())[name] as (session: OpenSession, ...args: unknown[]) => unknown;
      return await method(session, ...args);
    }]);
    return Object.fromEntries(methods);
  }

  const { vault: _vault, ...settings } = session.settings;
  const { clockReport } = lazy(() => import("../agenda/api.ts"), ["clockReport"]);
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

    ...lazy(() => import("../query/api.ts"), ["items", "list"]),
    ...lazy(() => import("../query/api.ts"), ["show"]),
    ...lazy(() => import("../query/api.ts"), ["tags"]),
    ...lazy(() => import("../query/api.ts"), ["outline"]),
    ...lazy(() => import("../dashboard/api.ts"), ["dashboard", "dashboardNames"]),
    ...lazy(() => import("../agenda/calendar/api.ts"), ["calendarOf"]),

    ...lazy(() => import("../agenda/api.ts"), ["agenda", "agendaWindow"]),
    ...lazy(() => import("../agenda/api.ts"), ["habits"]),
    ...lazy(() => import("../agenda/api.ts"), ["timeline"]),
    ...lazy(() => import("../agenda/api.ts"), ["holidays"]),
    // The overloads only tie the kind of report to `by`.
    clockReport: clockReport as Notebook["clockReport"],

    ...lazy(() => import("../capture/api.ts"), ["add"]),
    ...lazy(() => import("../capture/api.ts"), ["capture"]),
    ...lazy(() => import("../edit/api.ts"), ["done", "cancel", "reopen", "skip", "state"]),
    ...lazy(() => import("../edit/api.ts"), ["schedule", "deadline"]),
    ...lazy(() => import("../edit/api.ts"), [
      "priority",
      "tag",
      "set",
      "unset",
      "rename",
      "progress",
      "note",
    ]),
    ...lazy(() => import("../edit/api.ts"), ["toggle"]),
    ...lazy(() => import("../edit/api.ts"), ["open"]),
    ...lazy(() => import("../edit/clock/api.ts"), [
      "clockIn",
      "clockOut",
      "clockCancel",
      "clockAdd",
      "clockStatus",
    ]),
    ...lazy(() => import("../edit/outline/api.ts"), ["promote", "demote"]),
    ...lazy(() => import("../edit/outline/api.ts"), ["move", "sort"]),
    ...lazy(() => import("../edit/outline/api.ts"), ["refile"]),
    ...lazy(() => import("../edit/outline/api.ts"), ["archive"]),

    ...lazy(() => import("../journal/date/api.ts"), ["date"]),
    ...lazy(() => import("../journal/write/api.ts"), ["journal"]),
    ...lazy(() => import("../journal/api.ts"), ["journalEntry", "journalEntries"]),

    ...lazy(() => import("../blocks/api.ts"), ["blockList"]),
    ...lazy(() => import("../blocks/run/api.ts"), ["blockRun"]),
    ...lazy(() => import("../blocks/api.ts"), ["blockWrap", "blockEdit"]),
    ...lazy(() => import("../blocks/tangle/api.ts"), ["tangle"]),
    ...lazy(() => import("../blocks/tangle/api.ts"), ["detangle"]),

    ...lazy(() => import("../tables/api.ts"), ["tableAlign", "tableRecalc", "tableExport"]),
    ...lazy(() => import("../tables/api.ts"), ["tableImport"]),
    ...lazy(() => import("../tables/dynamic/api.ts"), ["update"]),
    ...lazy(() => import("../export/api.ts"), ["export"]),
    ...lazy(() => import("../export/publish/api.ts"), ["publish"]),

    ...lazy(() => import("../check/api.ts"), ["check"]),
    ...lazy(() => import("../links/api.ts"), ["links"]),

    ...lazy(() => import("../git/api.ts"), ["hooksInstall", "hooksUninstall", "hooksStatus"]),
    ...lazy(() => import("../git/api.ts"), ["afterCommit"]),

    ...lazy(() => import("../init/api.ts"), ["init"]),
    ...lazy(() => import("../undo/api.ts"), ["undo", "history"]),
    ...lazy(() => import("../scripting/api.ts"), ["config", "run", "command"]),
  };
}
