// Written by `deno task generate`.

/** The notebook's methods, by the file that is loaded when one of them is first called. */
// deno-fmt-ignore
export const FEATURES = [
  { load: () => import("../agenda/api.ts"), names: ["agenda", "agendaWindow"] },
  { load: () => import("../agenda/calendar/api.ts"), names: ["calendarOf", "holidays"] },
  { load: () => import("../agenda/clock/api.ts"), names: ["clockReport"] },
  { load: () => import("../agenda/habits/api.ts"), names: ["habits"] },
  { load: () => import("../agenda/timeline/api.ts"), names: ["timeline"] },
  { load: () => import("../blocks/api.ts"), names: ["blockEdit", "blockList", "blockWrap"] },
  { load: () => import("../blocks/run/api.ts"), names: ["blockRun"] },
  { load: () => import("../blocks/tangle/api.ts"), names: ["detangle", "tangle"] },
  { load: () => import("../capture/api.ts"), names: ["add", "capture"] },
  { load: () => import("../check/api.ts"), names: ["check"] },
  { load: () => import("../dashboard/api.ts"), names: ["dashboard", "dashboardNames"] },
  { load: () => import("../edit/api.ts"), names: ["cancel", "done", "open", "reopen", "skip", "state", "toggle"] },
  { load: () => import("../edit/clock/api.ts"), names: ["clockAdd", "clockCancel", "clockIn", "clockOut", "clockStatus"] },
  { load: () => import("../edit/fields/api.ts"), names: ["deadline", "note", "priority", "progress", "rename", "schedule", "set", "tag", "unset"] },
  { load: () => import("../edit/outline/api.ts"), names: ["archive", "demote", "move", "promote", "refile", "sort"] },
  { load: () => import("../export/api.ts"), names: ["export"] },
  { load: () => import("../export/publish/api.ts"), names: ["publish"] },
  { load: () => import("../git/api.ts"), names: ["afterCommit", "hooksInstall", "hooksStatus", "hooksUninstall"] },
  { load: () => import("../init/api.ts"), names: ["init"] },
  { load: () => import("../journal/api.ts"), names: ["journalEntries", "journalEntry"] },
  { load: () => import("../journal/date/api.ts"), names: ["date"] },
  { load: () => import("../journal/write/api.ts"), names: ["journal"] },
  { load: () => import("../links/api.ts"), names: ["links"] },
  { load: () => import("../query/api.ts"), names: ["items", "list", "outline", "show", "tags"] },
  { load: () => import("../scripting/api.ts"), names: ["command", "config", "run"] },
  { load: () => import("../tables/api.ts"), names: ["tableAlign", "tableExport", "tableImport", "tableRecalc"] },
  { load: () => import("../tables/dynamic/api.ts"), names: ["update"] },
  { load: () => import("../undo/api.ts"), names: ["history", "undo"] },
] as const;
