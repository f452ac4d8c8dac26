import type { EditResult } from "../edit/types.ts";
import type { Notebook } from "../notebook/types.ts";
import type { Refs } from "../query/types.ts";
import { renderEdits, type Verb } from "../render/text/edits.ts";
import {
  type Command,
  defineCommand,
  type Definition,
  type Flag,
  type Flags,
  type FlagValues,
  type Group,
} from "./command.ts";
import { type Printing, printWrite } from "./print.ts";
import { readRefs, readRefsAndValue, readRefsAndWords, WHERE } from "./refs.ts";

interface EditCommand<F extends Flags> extends Omit<Definition<F>, "run" | "writes"> {
  /** What was done, such as `Refiled`. */
  readonly verb: string;
  /** For `REF VALUE`: what an error calls the value. */
  readonly value?: string;
  /** For `REF WORDS…`: what an error calls the words. */
  readonly words?: string;
  /** `words` are those that follow the REFs. */
  edit(
    notebook: Notebook,
    refs: Refs,
    given: { words: string[]; flags: FlagValues<F> },
  ): Promise<EditResult>;
}

/** A command that edits the items which its REFs or `--where` name, and prints what it did. */
export function editCommand<const F extends Flags = Record<never, Flag>>(
  name: string,
  group: Group,
  { verb, value, words: rest, edit, ...command }: EditCommand<F>,
): Command {
  return defineCommand(name, group, {
    ...command,
    flags: { ...WHERE, ...command.flags as object },
    writes: true,
    async run(call) {
      const [refs, words = []] = value
        ? await readRefsAndValue(call, value)
        : rest
        ? await readRefsAndWords(call, rest)
        : [await readRefs(call)];
      const given = { words: [words].flat(), flags: call.flags as FlagValues<F> };
      await printEdit(call, await edit(await call.open(), refs, given), verb);
    },
  });
}

/** Prints what an edit did, and the editors' notices. `--quiet` leaves out both. */
export async function printEdit(
  call: Printing,
  result: EditResult,
  verb: Verb,
): Promise<void> {
  const idle = result.edits.length === 0 && result.changes.length === 0;
  const silent = call.format === "text" && !result.dryRun && (call.quiet || idle);
  if (!silent) {
    await printWrite(call, result, result.items, (screen) => renderEdits(result, verb, screen));
  }
  if (idle && !result.dryRun) call.say("Nothing to change.");
  for (const { before, after, notices } of result.edits) {
    const item = after ?? before;
    for (const notice of notices) call.say(item ? `${item.ref}: ${notice}` : notice);
  }
}
