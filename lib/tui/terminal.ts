import { decodeKeys, type Key } from "./keys.ts";

/** The other screen, no cursor, no wrapping, and pasted text marked as such. */
const ENTER = "\x1b[?1049h\x1b[?25l\x1b[?7l\x1b[?2004h";
const LEAVE = "\x1b[0m\x1b[?2004l\x1b[?7h\x1b[?25h\x1b[?1049l";

const IS_WINDOWS = Deno.build.os === "windows";
const ENDINGS: readonly (readonly [Deno.Signal, number])[] = IS_WINDOWS
  ? [["SIGINT", 130], ["SIGBREAK", 149]]
  : [["SIGHUP", 129], ["SIGINT", 130], ["SIGQUIT", 131], ["SIGTERM", 143]];

/** The full screen and the raw keyboard. However the program ends, they are given back. */
export class Terminal implements Disposable {
  readonly #write: (text: string) => void;
  readonly #undo = new DisposableStack();
  #active = false;

  constructor(write: (text: string) => void, onResize: () => void) {
    this.#write = write;
    const leave = (): void => this.#leave();
    addEventListener("unload", leave);
    addEventListener("unhandledrejection", leave);
    this.#undo.defer(leave);
    for (const [signal, status] of ENDINGS) {
      // Ctrl-C in the editor is the editor's.
      this.#listen(signal, () => signal === "SIGINT" && !this.#active || Deno.exit(status));
    }
    if (IS_WINDOWS) this.#undo.adopt(setInterval(onResize, 500), clearInterval);
    else this.#listen("SIGWINCH", onResize);
    this.#enter();
  }

  size(): { columns: number; rows: number } {
    const { columns, rows } = Deno.consoleSize();
    return { columns: columns || 80, rows: rows || 24 };
  }

  draw(lines: readonly string[]): void {
    if (!this.#active) return;
    const frame = lines.map((line, i) => `\x1b[${i + 1}H\x1b[2K${line}`).join("");
    // Terminals that know these two marks show the frame at once.
    this.#write(`\x1b[?2026h${frame}\x1b[?2026l`);
  }

  /** Reads only while the caller waits for a key, so that an editor gets all of its own. */
  async *keys(): AsyncGenerator<Key> {
    const decoder = new TextDecoder();
    const buffer = new Uint8Array(4096);
    let unfinished = "";
    for (let length; (length = await Deno.stdin.read(buffer)) !== null;) {
      const text = decoder.decode(buffer.subarray(0, length), { stream: true });
      const { keys, rest } = decodeKeys(unfinished + text);
      unfinished = rest;
      yield* keys;
    }
  }

  /** Gives the terminal to another program for a while. */
  async lend(use: () => Promise<void> | void): Promise<void> {
    this.#leave();
    try {
      await use();
    } finally {
      this.#enter();
    }
  }

  async suspend(): Promise<void> {
    if (!IS_WINDOWS) await this.lend(() => Deno.kill(0, "SIGTSTP"));
  }

  [Symbol.dispose](): void {
    this.#undo.dispose();
  }

  #listen(signal: Deno.Signal, handler: () => void): void {
    Deno.addSignalListener(signal, handler);
    this.#undo.defer(() => Deno.removeSignalListener(signal, handler));
  }

  #enter(): void {
    Deno.stdin.setRaw(true);
    this.#write(ENTER);
    this.#active = true;
  }

  #leave(): void {
    if (!this.#active) return;
    this.#active = false;
    try {
      this.#write(LEAVE);
      Deno.stdin.setRaw(false);
    } catch { /* The terminal has gone. */ }
  }
}
