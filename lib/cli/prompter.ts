import { confirm, isCancel, select, text } from "../deps/prompts.ts";
import { RefusalError } from "../errors/errors.ts";
import type { Prompter } from "../model/config/context.ts";
import { plain, plainLines } from "../text/plain.ts";
import { stderr } from "node:process";

function answered<T>(answer: T | symbol): T {
  if (isCancel(answer)) throw new RefusalError("Cancelled");
  return answer as T;
}

/** Asks on stderr, so that `$(daybook journal)` still gets only the path. */
export const terminalPrompter: Prompter = {
  text: async (question, initialValue) =>
    answered<string>(await text({ message: plainLines(question), initialValue, output: stderr })) ??
      "",
  confirm: async (question) =>
    answered<boolean>(
      await confirm({ message: plainLines(question), initialValue: false, output: stderr }),
    ),
  select: async (question, choices) =>
    answered<number>(
      await select({
        message: plainLines(question),
        options: choices.map((choice, value) => ({ value, label: plain(choice) })),
        maxItems: 15,
        output: stderr,
      }),
    ),
};
