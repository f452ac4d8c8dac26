import { processEnv } from "../config/environment.ts";
import type { Host } from "../model/host.ts";

const encoder = new TextEncoder();

function write(stream: { writeSync(bytes: Uint8Array): number }, text: string): void {
  const bytes = encoder.encode(text);
  for (let at = 0; at < bytes.length;) {
    try {
      at += stream.writeSync(bytes.subarray(at));
    } catch (error) {
      // Another program may have left a shared pipe non-blocking.
      if (!(error instanceof Deno.errors.WouldBlock)) throw error;
    }
  }
}

export function processHost(): Host {
  const terminal = {
    stdin: Deno.stdin.isTerminal(),
    stdout: Deno.stdout.isTerminal(),
    stderr: Deno.stderr.isTerminal(),
  };
  return {
    get cwd() {
      return Deno.cwd();
    },
    terminal,
    env: processEnv,
    columns: () => terminal.stdout ? Deno.consoleSize().columns || 80 : null,
    stdout(text) {
      try {
        write(Deno.stdout, text);
      } catch (error) {
        if (error instanceof Deno.errors.BrokenPipe) Deno.exit(0);
        throw error;
      }
    },
    stderr(text) {
      try {
        write(Deno.stderr, text);
      } catch { /* There is nowhere left to complain. */ }
    },
    async readStdin(decodeAs) {
      const bytes = new Uint8Array(await new Response(Deno.stdin.readable).arrayBuffer());
      const { decode } = await import("../store/encoding.ts");
      const text = decodeAs?.(bytes) ?? decode(bytes)?.raw ?? new TextDecoder().decode(bytes);
      return text.replace(/^\ufeff/, "").replaceAll("\r\n", "\n").toWellFormed();
    },
  };
}
