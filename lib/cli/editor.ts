import { DaybookError } from "../errors/errors.ts";
import type { Call } from "./command.ts";
import { splitCommand, waitFor } from "./programs.ts";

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
  const [program, ...args] = splitCommand(call.host, command, "editor", "$VISUAL or $EDITOR");
  // To an editor, a leading - or + starts an option or a command.
  const file = /^[-+]/.test(path) ? `./${path}` : path;
  let status: Deno.CommandStatus;
  try {
    status = await waitFor(new Deno.Command(program, {
      args: [...args, ...fileArguments(program, file, line)],
      cwd: call.host.cwd,
      stdin: "inherit",
      stdout: "inherit",
      stderr: "inherit",
    }).spawn());
  } catch (cause) {
    throw new DaybookError(`Cannot start the editor "${program}"`, {
      remedy: "Check $VISUAL and $EDITOR. A path that holds spaces needs quotes.",
      cause,
    });
  }
  if (!status.success) {
    throw new DaybookError(`The editor "${program}" ended with status ${status.code}`, {
      file: path,
      remedy: "Check that your changes were saved.",
    });
  }
}
