import { DaybookError, UsageError } from "../errors/errors.ts";
import type { Call } from "./command.ts";

const PLUS_LINE =
  /^(?:[gmn]?vim?|view|vis|nano|pico|emacs.*|kak|micro|joe|jed|mg|ne|mcedit|gedit|pluma|xed)$/;

/** The arguments that open a file at a line, for the editors whose way is known. */
function fileArguments(program: string, file: string, line: number | undefined): string[] {
  const name = program.replace(/^.*[\\/]/, "").toLowerCase()
    .replace(/\.(?:exe|cmd|bat|appimage|basic|tiny|nox|gtk3)$/, "");
  if (line === undefined) return [file];
  if (PLUS_LINE.test(name)) return [`+${line}`, file];
  if (/^(?:code|code-insiders|codium|cursor)$/.test(name)) return ["--goto", `${file}:${line}`];
  if (/^(?:hx|helix|subl|zed)$/.test(name)) return [`${file}:${line}`];
  if (/^(?:kate|kwrite|mate|idea)$/.test(name)) return ["--line", String(line), file];
  return [file];
}

/** Splits a command at spaces, with quotes as a shell has them. Nothing is expanded. */
function splitCommand(command: string): string[] {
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
    throw new UsageError(`The editor's command has an unclosed ${quote}`, {
      excerpt: command,
      remedy: "Close the quote in $VISUAL or $EDITOR.",
    });
  }
  return word === null ? words : [...words, word];
}

function editorCommand({ host }: Pick<Call, "host">): string | undefined {
  return host.env("VISUAL")?.trim() || host.env("EDITOR")?.trim() || undefined;
}

export function hasEditor(call: Pick<Call, "host">): boolean {
  return editorCommand(call) !== undefined;
}

/** Opens a file, given from the working directory, in the user's editor, and waits for it. */
export async function openEditor(
  call: Pick<Call, "host">,
  path: string,
  line?: number,
): Promise<void> {
  const command = editorCommand(call);
  if (!command) {
    throw new DaybookError("No editor is set", {
      remedy: "Set $VISUAL or $EDITOR, as in `export EDITOR=nano`.",
    });
  }
  const home = call.host.env("HOME");
  const [program, ...args] = splitCommand(command)
    .map((word) => home ? word.replace(/^(?:~|\$HOME|\$\{HOME\})(?=\/)/, () => home) : word);
  // To an editor, a leading - or + starts an option or a command.
  const file = /^[-+]/.test(path) ? `./${path}` : path;
  // Ctrl-C reaches both programs, and is meant for the editor.
  const ignore = () => {};
  Deno.addSignalListener("SIGINT", ignore);
  let status: Deno.CommandStatus;
  try {
    status = await new Deno.Command(program, {
      args: [...args, ...fileArguments(program, file, line)],
      cwd: call.host.cwd,
      stdin: "inherit",
      stdout: "inherit",
      stderr: "inherit",
    }).spawn().status;
  } catch (cause) {
    throw new DaybookError(`Cannot start the editor "${program}"`, {
      remedy: "Check $VISUAL and $EDITOR. A path that holds spaces needs quotes.",
      cause,
    });
  } finally {
    Deno.removeSignalListener("SIGINT", ignore);
  }
  if (!status.success) {
    throw new DaybookError(`The editor "${program}" ended with status ${status.code}`, {
      file: path,
      remedy: "Check that your changes were saved.",
    });
  }
}
