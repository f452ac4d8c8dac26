/** A running program, and what it prints. */
import { LIMITS } from "../../errors/limits.ts";

export interface Exit {
  /** 0 for success. A signal's name if one ended it. */
  readonly status: number | string;
  readonly stdout: string;
  readonly stderr: string;
  /** Standard output as it was printed, for a file. */
  readonly bytes: Uint8Array;
}

/** How long to wait for pipes that a background process holds open after the program has ended. */
const LINGER_MS = 1000;
const decoder = new TextDecoder();

/** Collects a pipe's bytes. */
class Pipe {
  readonly closed: Promise<void>;
  #chunks: Uint8Array[] = [];
  #size = 0;
  #tail = "";
  #watch: { pattern: RegExp; found(status: number): void } | null = null;
  readonly #reader: ReadableStreamDefaultReader<Uint8Array>;

  constructor(stream: ReadableStream<Uint8Array>, overflow: () => void) {
    this.#reader = stream.getReader();
    this.closed = this.#collect(overflow);
  }

  async #collect(overflow: () => void): Promise<void> {
    for (let read; !(read = await this.#reader.read()).done;) {
      if ((this.#size += read.value.length) > LIMITS.expansion) return overflow();
      this.#chunks.push(read.value.slice());
      if (!this.#watch) continue;
      const text = this.#tail + decoder.decode(read.value);
      const match = this.#watch.pattern.exec(text);
      if (match) this.#watch.found(Number(match[1]));
      this.#tail = text.slice(-100);
    }
  }

  /** The status that follows the marker, once it has come. */
  until(marker: string): Promise<number> {
    return new Promise((found) =>
      this.#watch = { pattern: new RegExp(`${marker} (\\d+)\r?\n`), found }
    );
  }

  /** What has come since the last call, up to the marker. */
  take(marker?: string): Uint8Array {
    const bytes = new Uint8Array(this.#chunks.reduce((sum, chunk) => sum + chunk.length, 0));
    this.#chunks.reduce((at, chunk) => (bytes.set(chunk, at), at + chunk.length), 0);
    [this.#chunks, this.#size, this.#watch] = [[], 0, null];
    const end = marker ? new TextDecoder("latin1").decode(bytes).lastIndexOf(marker) : -1;
    return end < 0 ? bytes : bytes.subarray(0, end);
  }

  cancel(): Promise<void> {
    return this.#reader.cancel();
  }
}

/** A running program, in a process group of its own so that all it started can be ended. */
export class Program {
  /** Why it was ended, as the end of a sentence about its block. */
  stopped: string | null = null;
  ended = false;
  readonly #child: Deno.ChildProcess;
  readonly #input: WritableStreamDefaultWriter<Uint8Array>;
  readonly #pipes: readonly [Pipe, Pipe];

  constructor([program, ...args]: readonly string[], cwd: string, env: Record<string, string>) {
    this.#child = new Deno.Command(program, {
      args,
      cwd,
      env,
      stdin: "piped",
      stdout: "piped",
      stderr: "piped",
      detached: Deno.build.os !== "windows",
    }).spawn();
    this.#input = this.#child.stdin.getWriter();
    const overflow = () => this.stop(`printed more than the limit of ${LIMITS.expansion} bytes`);
    this.#pipes = [new Pipe(this.#child.stdout, overflow), new Pipe(this.#child.stderr, overflow)];
  }

  /** Gives it all its input, and waits for its end. */
  finish(input = ""): Promise<Exit> {
    // A program need not read its input.
    this.#send(input).then(() => this.#input.close()).catch(() => {});
    return this.#exit();
  }

  /** Sends a line, and waits for `MARKER STATUS` on both pipes, or for the program's end. */
  async ask(request: (marker: string) => string): Promise<Exit> {
    const marker = crypto.randomUUID();
    const answered = Promise.all(this.#pipes.map((pipe) => pipe.until(marker)));
    this.#send(`${request(marker)}\n`).catch(() => {});
    const answer = await Promise.race([answered, this.#child.status]);
    return Array.isArray(answer) ? this.#collected(answer[0], marker) : this.finish();
  }

  stop(reason: string): void {
    this.stopped ??= reason;
    const { pid } = this.#child;
    try {
      if (Deno.build.os !== "windows") Deno.kill(-pid, "SIGKILL");
      else new Deno.Command("taskkill", { args: ["/pid", String(pid), "/t", "/f"] }).outputSync();
    } catch {
      // It has ended already.
    }
  }

  async #send(text: string): Promise<void> {
    if (text !== "") await this.#input.write(new TextEncoder().encode(text));
  }

  async #exit(): Promise<Exit> {
    const { code, signal } = await this.#child.status;
    this.ended = true;
    const linger = Promise.withResolvers<void>();
    const timer = setTimeout(linger.resolve, LINGER_MS);
    await Promise.race([Promise.all(this.#pipes.map(({ closed }) => closed)), linger.promise]);
    clearTimeout(timer);
    await Promise.all(this.#pipes.map((pipe) => pipe.cancel()));
    return this.#collected(signal ?? code);
  }

  #collected(status: Exit["status"], marker?: string): Exit {
    const [bytes, errors] = this.#pipes.map((pipe) => pipe.take(marker));
    return { status, bytes, stdout: decoder.decode(bytes), stderr: decoder.decode(errors) };
  }
}
