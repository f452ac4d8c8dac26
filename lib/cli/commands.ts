import type { Command } from "./command.ts";

type Loader = () => Promise<{ default: Command }>;

/** Every command under its heading in `--help`. Only the one that runs is loaded. */
export const COMMAND_GROUPS: Readonly<Record<string, Readonly<Record<string, Loader>>>> = {
  "Reading": {
    "agenda": () => import("./commands/agenda.ts"),
    "list": () => import("./commands/list.ts"),
    "show": () => import("./commands/show.ts"),
    "dashboard": () => import("./commands/dashboard.ts"),
    "habits": () => import("./commands/habits.ts"),
    "timeline": () => import("./commands/timeline.ts"),
    "outline": () => import("./commands/outline.ts"),
    "tags": () => import("./commands/tags.ts"),
  },
  "Journal and dates": {
    "journal": () => import("./commands/journal.ts"),
    "date": () => import("./commands/date.ts"),
    "holidays": () => import("./commands/holidays.ts"),
  },
  "Editing tasks": {
    "add": () => import("./commands/add.ts"),
    "capture": () => import("./commands/capture.ts"),
    "done": () => import("./commands/done.ts"),
    "cancel": () => import("./commands/cancel.ts"),
    "reopen": () => import("./commands/reopen.ts"),
    "skip": () => import("./commands/skip.ts"),
    "state": () => import("./commands/state.ts"),
    "schedule": () => import("./commands/schedule.ts"),
    "deadline": () => import("./commands/deadline.ts"),
    "priority": () => import("./commands/priority.ts"),
    "tag": () => import("./commands/tag.ts"),
    "set": () => import("./commands/set.ts"),
    "unset": () => import("./commands/unset.ts"),
    "rename": () => import("./commands/rename.ts"),
    "progress": () => import("./commands/progress.ts"),
    "toggle": () => import("./commands/toggle.ts"),
    "note": () => import("./commands/note.ts"),
    "open": () => import("./commands/open.ts"),
    "undo": () => import("./commands/undo.ts"),
    "history": () => import("./commands/history.ts"),
  },
  "Clocking": {
    "clock in": () => import("./commands/clock_in.ts"),
    "clock out": () => import("./commands/clock_out.ts"),
    "clock cancel": () => import("./commands/clock_cancel.ts"),
    "clock add": () => import("./commands/clock_add.ts"),
    "clock status": () => import("./commands/clock_status.ts"),
    "clock report": () => import("./commands/clock_report.ts"),
  },
  "Structure": {
    "promote": () => import("./commands/promote.ts"),
    "demote": () => import("./commands/demote.ts"),
    "move": () => import("./commands/move.ts"),
    "sort": () => import("./commands/sort.ts"),
    "refile": () => import("./commands/refile.ts"),
    "archive": () => import("./commands/archive.ts"),
  },
  "Source blocks and documents": {
    "block list": () => import("./commands/block_list.ts"),
    "block run": () => import("./commands/block_run.ts"),
    "block wrap": () => import("./commands/block_wrap.ts"),
    "block edit": () => import("./commands/block_edit.ts"),
    "tangle": () => import("./commands/tangle.ts"),
    "detangle": () => import("./commands/detangle.ts"),
    "table align": () => import("./commands/table_align.ts"),
    "table recalc": () => import("./commands/table_recalc.ts"),
    "table export": () => import("./commands/table_export.ts"),
    "table import": () => import("./commands/table_import.ts"),
    "update": () => import("./commands/update.ts"),
    "export": () => import("./commands/export.ts"),
    "publish": () => import("./commands/publish.ts"),
  },
  "Setting up": {
    "config": () => import("./commands/config.ts"),
    "trust": () => import("./commands/trust.ts"),
    "run": () => import("./commands/run.ts"),
  },
};

export const COMMANDS: ReadonlyMap<string, Loader> = new Map(
  Object.values(COMMAND_GROUPS).flatMap((group) => Object.entries(group)),
);
