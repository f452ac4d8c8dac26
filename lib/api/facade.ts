import type { Notebook } from "../model/api/notebook.ts";
import { formatDay, formatMoment } from "../time/iso.ts";
import type { OpenSession } from "./session.ts";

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
  const { clockReport } = lazy(() => import("./agenda/clock_report.ts"), ["clockReport"]);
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

    ...lazy(() => import("./listing/list.ts"), ["items", "list"]),
    ...lazy(() => import("./listing/show.ts"), ["show"]),
    ...lazy(() => import("./listing/tags.ts"), ["tags"]),
    ...lazy(() => import("./listing/outline.ts"), ["outline"]),
    ...lazy(() => import("./listing/dashboard.ts"), ["dashboard", "dashboardNames"]),
    ...lazy(() => import("./listing/calendar.ts"), ["calendarOf"]),

    ...lazy(() => import("./agenda/agenda.ts"), ["agenda", "agendaWindow"]),
    ...lazy(() => import("./agenda/habits.ts"), ["habits"]),
    ...lazy(() => import("./agenda/timeline.ts"), ["timeline"]),
    ...lazy(() => import("./agenda/holidays.ts"), ["holidays"]),
    // The overloads only tie the kind of report to `by`.
    clockReport: clockReport as Notebook["clockReport"],

    ...lazy(() => import("./editing/add.ts"), ["add"]),
    ...lazy(() => import("./editing/capture.ts"), ["capture"]),
    ...lazy(() => import("./editing/states.ts"), ["done", "cancel", "reopen", "skip", "state"]),
    ...lazy(() => import("./editing/dates.ts"), ["schedule", "deadline"]),
    ...lazy(() => import("./editing/fields.ts"), [
      "priority",
      "tag",
      "set",
      "unset",
      "rename",
      "progress",
      "note",
    ]),
    ...lazy(() => import("./editing/toggle.ts"), ["toggle"]),
    ...lazy(() => import("./editing/open.ts"), ["open"]),
    ...lazy(() => import("./editing/clocks.ts"), [
      "clockIn",
      "clockOut",
      "clockCancel",
      "clockAdd",
      "clockStatus",
    ]),
    ...lazy(() => import("./editing/levels.ts"), ["promote", "demote"]),
    ...lazy(() => import("./editing/order.ts"), ["move", "sort"]),
    ...lazy(() => import("./editing/refile.ts"), ["refile"]),
    ...lazy(() => import("./editing/archive.ts"), ["archive"]),

    ...lazy(() => import("./journal/parse_date.ts"), ["date"]),
    ...lazy(() => import("./journal/journal.ts"), ["journal"]),
    ...lazy(() => import("./journal/entries.ts"), ["journalEntry", "journalEntries"]),

    ...lazy(() => import("./blocks/list.ts"), ["blockList"]),
    ...lazy(() => import("./blocks/run.ts"), ["blockRun"]),
    ...lazy(() => import("./blocks/edit.ts"), ["blockWrap", "blockEdit"]),
    ...lazy(() => import("./blocks/tangle.ts"), ["tangle"]),
    ...lazy(() => import("./blocks/detangle.ts"), ["detangle"]),

    ...lazy(() => import("./documents/tables.ts"), ["tableAlign", "tableRecalc", "tableExport"]),
    ...lazy(() => import("./documents/table_import.ts"), ["tableImport"]),
    ...lazy(() => import("./documents/update.ts"), ["update"]),
    ...lazy(() => import("./documents/export.ts"), ["export"]),
    ...lazy(() => import("./documents/publish.ts"), ["publish"]),

    ...lazy(() => import("./checking/check.ts"), ["check"]),
    ...lazy(() => import("./checking/links.ts"), ["links"]),

    ...lazy(() => import("./hooks/install.ts"), ["hooksInstall", "hooksUninstall", "hooksStatus"]),
    ...lazy(() => import("./hooks/after_commit.ts"), ["afterCommit"]),

    ...lazy(() => import("./init.ts"), ["init"]),
    ...lazy(() => import("./undoing.ts"), ["undo", "history"]),
    ...lazy(() => import("./scripting.ts"), ["config", "run", "command"]),
  };
}
