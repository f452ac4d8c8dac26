import type { Call } from "./command.ts";
import { splitCommand, waitFor } from "./programs.ts";

/** Prints a long text, on a terminal through `$PAGER`. Without a pager it is printed as usual. */
export async function page(
  call: Pick<Call, "host" | "print" | "say">,
  text: string,
): Promise<void> {
  const { host } = call;
  const chosen = host.env("PAGER");
  const command = chosen ?? (host.terminal.stdin ? "less" : "");
  if (!host.terminal.stdout || command.trim() === "" || text === "") return call.print(text);
  const [program, ...args] = splitCommand(host, command, "pager", "$PAGER");
  let pager: Deno.ChildProcess;
  try {
    pager = new Deno.Command(program, {
      args,
      cwd: host.cwd,
      // Makes less quit when the text fits on the screen, and leave it there.
      env: { LESS: host.env("LESS") ?? "FRX" },
      stdin: "piped",
    }).spawn();
  } catch {
    if (chosen) call.say(`Cannot start the pager "${program}". Check $PAGER.`);
    return call.print(text);
  }
  // The pipe breaks when the reader quits before the end.
  const written = new Blob([text]).stream().pipeTo(pager.stdin).catch(() => {});
  await Promise.all([waitFor(pager), written]);
}
