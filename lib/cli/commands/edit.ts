import type { DateChange } from "../../edit/types.ts";
import { UsageError } from "../../errors/errors.ts";
import { declaredKeywords } from "../../notebook/typed_words.ts";
import { type Command, defineCommand, type Group } from "../command.ts";
import { editCommand, printEdit } from "../edit_command.ts";
import { readRefs, readRefsAndValue, readRefsAndWords, WHERE } from "../refs.ts";
import { checkWordBeforeDate, lengthOfRef } from "../split_ref.ts";

const FORCE = { force: { help: "Take an undeclared keyword for part of the title" } } as const;
const FORCE_CLOSE = {
  force: {
    help:
      "Go ahead despite a blocker, an undeclared keyword, an unread repeater or an md-agenda date to come",
  },
} as const;

export default [
  editCommand("done", "Editing tasks", {
    summary: "Finish tasks, and move repeating ones to their next date",
    usage: "REF…",
    description: "A REF is `FILE:LINE`, `FILE:LINE@HASH`, `id:ID`, words of one task's title, or " +
      "`-` for refs or JSON rows on stdin. With several, all change or none does.",
    examples: [
      ["done buy milk", "Finish the one open task with these words in its title"],
      ["done work.org:12 home.md:3", "Finish two tasks by file and line"],
      ["done --where 'tag:errand is:overdue'", "Finish all that a query picks"],
    ],
    flags: FORCE_CLOSE,
    verb: "Done",
    edit: (notebook, refs, { flags }) => notebook.done(refs, { force: flags.force }),
  }),
  editCommand("cancel", "Editing tasks", {
    summary: "Close tasks as cancelled",
    usage: "REF…",
    description: "In a heading, a repeating task is logged and moves to its next date. In a " +
      "checklist its series ends: use `skip` to leave out one occurrence.",
    examples: [["cancel book the ferry", "Cancel a task by its title"]],
    flags: FORCE_CLOSE,
    verb: "Cancelled",
    edit: (notebook, refs, { flags }) => notebook.cancel(refs, { force: flags.force }),
  }),
  editCommand("reopen", "Editing tasks", {
    summary: "Open closed tasks again",
    usage: "REF…",
    description: "Title words look among closed tasks. Of a repeating task's finished copies " +
      "they name the latest.",
    examples: [["reopen fix the tap", "Give a finished task its first open keyword"]],
    flags: FORCE,
    verb: "Reopened",
    edit: (notebook, refs, { flags }) => notebook.reopen(refs, { force: flags.force }),
  }),
  editCommand("skip", "Editing tasks", {
    summary: "Move repeating tasks to their next date without completing them",
    usage: "REF…",
    examples: [["skip swimming lesson", "Leave out this occurrence"]],
    flags: FORCE,
    verb: "Skipped",
    edit: (notebook, refs, { flags }) => notebook.skip(refs, { force: flags.force }),
  }),
  defineCommand("state", "Editing tasks", {
    summary: "Set a task's keyword",
    usage: "REF KEYWORD|next|prev|none",
    description: "Any keyword of the item's workflow is taken. `next` and `prev` walk along it, " +
      "and `none` makes the task a plain heading.",
    examples: [
      ["state work.org:12 WAIT", "Set a keyword"],
      ["state order the tiles next", "Go one step along the workflow"],
    ],
    flags: { ...WHERE, ...FORCE_CLOSE },
    complete: { words: ["next", "prev", "none"], kinds: ["keyword"] },
    writes: true,
    async run(call) {
      const notebook = await call.open();
      const args = withWholeKeyword(call.args, declaredKeywords(notebook));
      const [refs, keyword] = await readRefsAndValue({ ...call, args }, "keyword");
      await printEdit(
        call,
        await notebook.state(refs, keyword, { force: call.flags.force }),
        "Changed",
      );
    },
  }),
  planCommand("schedule", "Editing tasks", {
    verb: "Scheduled",
    summary: "Set, shift or remove the day to work on a task",
    examples: [
      ["schedule dentist fri 14:00-14:45", "Give a task a day and a time"],
      ["schedule home.org:8 sat --repeat +1w", "Make it repeat"],
      ["schedule --where is:overdue today", "Bring everything late to today"],
      ["schedule home.org:8 none", "Remove the date"],
    ],
  }),
  planCommand("deadline", "Editing tasks", {
    verb: "Deadline",
    summary: "Set, shift or remove the day that a task is due",
    examples: [
      ["deadline tax return 2026-03-31", "Give a task a deadline"],
      ["deadline work.md:12 --by +2d", "Put it off by two days"],
      ["deadline work.md:12 none", "Remove the deadline"],
    ],
  }),
  editCommand("priority", "Editing tasks", {
    summary: "Set or remove a priority",
    usage: "REF P|none",
    description: "P is a letter, or a number where the file's priorities are numbers. In a " +
      "checklist, A to E are 🔺 ⏫ 🔼 🔽 ⏬.",
    examples: [
      ["priority renew passport A", "Make a task urgent"],
      ["priority work.org:12 none", "Remove its priority"],
    ],
    complete: { words: ["A", "B", "C", "none"] },
    flags: FORCE,
    value: "priority",
    verb: "Changed",
    edit: (notebook, refs, { words: [priority], flags }) =>
      notebook.priority(refs, priority, { force: flags.force }),
  }),
  editCommand("tag", "Editing tasks", {
    summary: "Add or remove tags",
    usage: "REF TAG…",
    examples: [
      ["tag work.org:12 urgent phone", "Add two tags"],
      ["tag 'buy milk' errand --remove", "Take one off"],
    ],
    flags: { remove: { help: "Take the tags off" } },
    complete: { kinds: ["tag"] },
    words: "tag",
    verb: "Changed",
    edit(notebook, refs, { words, flags: { remove } }) {
      const signed = words.find((word) => /^[+-]\p{L}/u.test(word));
      if (remove || !signed) return notebook.tag(refs, words, { remove });
      throw new UsageError(`The sign of "${signed}" would become part of the tag`, {
        remedy: `Write ${signed.slice(1)}${
          signed[0] === "-" ? " --remove" : ""
        }, or '#${signed}' to keep the sign.`,
      });
    },
  }),
  defineCommand("set", "Editing tasks", {
    summary: "Set a property",
    usage: "REF KEY VALUE…",
    examples: [
      ["set work.org:12 Effort 2:00", "Estimate a task"],
      ["set id:bike COLOUR dark green", "The value may be several words"],
    ],
    flags: WHERE,
    writes: true,
    async run(call) {
      const [refs, [key, ...value]] = await readRefsAndWords(call, "key", 2);
      if (value.length === 0) {
        throw new UsageError(`The property "${key}" has no value`, {
          remedy: "Give one after the key, or remove the property with `daybook unset`.",
        });
      }
      const notebook = await call.open();
      await printEdit(call, await notebook.set(refs, key, value.join(" ")), "Changed");
    },
  }),
  editCommand("unset", "Editing tasks", {
    summary: "Remove a property",
    usage: "REF KEY",
    examples: [["unset work.org:12 Effort", "Remove the estimate"]],
    value: "key",
    verb: "Changed",
    edit: (notebook, refs, { words: [key] }) => notebook.unset(refs, key),
  }),
  editCommand("rename", "Editing tasks", {
    summary: "Change an item's title",
    usage: "REF TITLE…",
    description: "Keyword, priority, tags, progress and dates stay.",
    examples: [["rename home.org:2 Call the plumber", "Give an item a new title"]],
    flags: FORCE,
    words: "title",
    verb: "Renamed",
    edit: (notebook, refs, { words, flags }) =>
      notebook.rename(refs, words.join(" "), { force: flags.force }),
  }),
  editCommand("progress", "Editing tasks", {
    summary: "Set how much of a task is done",
    usage: "REF N|+N|-N",
    description: "Changes the first number of an indicator such as `(25/40)`.",
    examples: [
      ["progress push-ups +20", "Add 20"],
      ["progress habits.md:4 0", "Start again"],
    ],
    value: "amount",
    verb: "Changed",
    edit: (notebook, refs, { words: [amount] }) => notebook.progress(refs, amount),
  }),
  editCommand("toggle", "Editing tasks", {
    summary: "Tick or clear a checkbox",
    usage: "FILE:LINE…",
    description: "Takes a checklist line, or a checkbox in an Org entry, whose parent boxes and " +
      "cookies follow.",
    examples: [["toggle trip.org:14", "Tick the box on line 14, or clear it"]],
    verb: "Toggled",
    edit: (notebook, refs) => notebook.toggle(refs),
  }),
  defineCommand("note", "Editing tasks", {
    summary: "Add a dated note to an item's logbook",
    usage: "REF TEXT…|-",
    description: "A TEXT of `-` is read from stdin.",
    examples: [["note 'chase the refund' They will ring back", "Log what happened"]],
    flags: WHERE,
    writes: true,
    async run(call) {
      const [refs, words] = await readRefsAndWords(call, "text");
      const text = words.join(" ") === "-" ? await call.host.readStdin() : words.join(" ");
      const notebook = await call.open();
      await printEdit(call, await notebook.note(refs, text), "Noted");
    },
  }),
];

/** Joins the last arguments where they are one keyword, such as `IN PROGRESS`. */
function withWholeKeyword(args: readonly string[], names: readonly string[]): string[] {
  const at = args.findIndex((_, at) => names.includes(args.slice(at).join(" ")));
  return at < 0 ? [...args] : [...args.slice(0, at), args.slice(at).join(" ")];
}

/** `schedule` and `deadline` differ in their words alone. */
function planCommand(
  name: "schedule" | "deadline",
  group: Group,
  { verb, ...help }: Pick<Command, "summary" | "examples"> & { verb: string },
): Command {
  return defineCommand(name, group, {
    ...help,
    usage: "REF WHEN…|none",
    description: "The repeater stays, and so does the time unless a new one is given. A bare " +
      "weekday or month is the next one, and `+3d` counts from today; `--by` counts from the " +
      "present date.",
    flags: {
      ...WHERE,
      by: { value: "SHIFT", help: "Shift the present date, such as by +2d or -1w" },
      repeat: { value: "RULE", help: "A rule such as weekly, every other friday or +1w; or none" },
    },
    complete: { words: ["none"], kinds: ["when"] },
    writes: true,
    async run(call) {
      const { args, flags: { by, repeat, where } } = call;
      const notebook = await call.open();
      const needsDate = by === undefined && repeat === undefined;
      const date = needsDate ? "needed" : by === undefined ? "optional" : "unwanted";
      const split = where === undefined ? await lengthOfRef(notebook, args, date) : 0;
      await checkWordBeforeDate(notebook, args, split);
      const when = changeOf(args.slice(split).join(" "), by, needsDate);
      const refs = await readRefs(call, args.slice(0, split));
      await printEdit(call, await notebook[name](refs, when, { repeat }), verb);
    },
  });
}

function changeOf(phrase: string, by: string | undefined, needsDate: boolean): DateChange {
  if (phrase !== "" && by !== undefined) {
    throw new UsageError(`Both --by and the date "${phrase}" are given`, {
      remedy: "Give one of them.",
    });
  }
  if (phrase !== "") return phrase;
  // With --repeat alone, the date stays where it is.
  if (!needsDate) return { by: by ?? "+0d" };
  throw new UsageError("The REF or the date is missing", {
    remedy: "Name the item, then give a date such as fri, none, or --by +2d.",
  });
}
