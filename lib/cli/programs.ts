/** Running the programs that the user has chosen: the editor and the pager. */
import { UsageError } from "../errors/errors.ts";
import type { Host } from "../model/host.ts";

/** Splits a command at spaces, with quotes as a shell has them. Only the home folder is expanded. */
export function splitCommand(
  host: Host,
  command: string,
  what: string,
  variable: string,
): string[] {
  // On Windows a backslash separates folders.
  const escapes = Deno.build.os !== "windows";
  const words: string[] = [];
  let word: string | null = null;
  let quote = "";
  for (let at = 0; at < command.length; at++) {
    const char = command[at];
    if (quote ? char === quote : char === '"' || char === "'") {
      quote = quote ? "" : char;
      word ??= "";
    } else if (!quote && /\s/.test(char)) {
      if (word !== null) words.push(word);
      word = null;
    } else {
      const next = command[at + 1];
      const escaped = escapes && char === "\\" && next !== undefined &&
        (!quote || (quote === '"' && '"\\$`'.includes(next)));
      word = (word ?? "") + (escaped ? command[++at] : char);
    }
  }
  if (quote) {
    throw new UsageError(`The ${what}'s command has an unclosed ${quote}`, {
      excerpt: command,
      remedy: `Close the quote in ${variable}.`,
    });
  }
  if (word !== null) words.push(word);
  const home = host.env("HOME");
  return words.map((word) =>
    home ? word.replace(/^(?:~|\$HOME|\$\{HOME\})(?=\/)/, () => home) : word
  );
}

/** Waits for a program that has the terminal. Ctrl-C reaches us too, but is meant for it. */
export async function waitFor(program: Deno.ChildProcess): Promise<Deno.CommandStatus> {
  const ignore = () => {};
  Deno.addSignalListener("SIGINT", ignore);
  try {
    return await program.status;
  } finally {
    Deno.removeSignalListener("SIGINT", ignore);
  }
}
