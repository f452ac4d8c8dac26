import { UsageError } from "../errors/errors.ts";
import type { DateChange } from "../edit/types.ts";
import type { Notebook } from "../notebook/types.ts";
import { type Command, defineCommand } from "./command.ts";
import { printEdit } from "./print_edit.ts";
import { isWholeRef, readRefs, WHERE } from "./refs.ts";

/** `schedule` and `deadline` differ in their words alone. */
export function planCommand(
  method: "schedule" | "deadline",
  verb: string,
  help: Pick<Command, "summary" | "examples">,
): Command {
  return defineCommand({
    ...help,
    usage: "REF WHEN…|none",
    description: "The repeater stays, and so does the time unless a new one is given. A bare " +
      "weekday or month is the next one, and `+3d` counts from today; `--by` counts from the " +
      "present date.",
    flags: {
      ...WHERE,
      by: { value: "SHIFT", help: "Shift the present date, such as by +2d or -1w" },
      repeat: { value: "RULE", help: "A repeater such as +1w or 'every week', or none" },
    },
    complete: { words: ["none"], kinds: ["when"] },
    writes: true,
    async run(call) {
      const { args, flags: { by, repeat, where } } = call;
      const notebook = await call.open();
      const needsDate = by === undefined && repeat === undefined;
      const split = where === undefined ? await lengthOfRef(notebook, args, needsDate) : 0;
      const when = changeOf(args.slice(split).join(" "), by, needsDate);
      const refs = await readRefs(call, args.slice(0, split));
      await printEdit(call, await notebook[method](refs, when, { repeat }), verb);
    },
  });
}

/** Title words need no quotes: the date is the longest run of last words that is one. */
async function lengthOfRef(
  notebook: Notebook,
  args: readonly string[],
  needsDate: boolean,
): Promise<number> {
  if (args.length === 0) return 0;
  if (isWholeRef(args[0])) {
    const others = args.findIndex((word) => !isWholeRef(word));
    return others < 0 ? args.length : others;
  }
  if (args[0].includes(" ")) return 1;
  if (args.length > 1 && args.at(-1)?.toLowerCase() === "none") return args.length - 1;
  for (let split = 1; split < args.length; split++) {
    try {
      await notebook.date(args.slice(split).join(" "));
      return split;
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
    }
  }
  return needsDate ? Math.max(1, args.length - 1) : args.length;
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
