/** The temporary files, sessions and processes of one command. */
import { DaybookError, type Place } from "../../errors/errors.ts";
import { LIMITS } from "../../errors/limits.ts";

interface Launch {
  readonly command: readonly string[];
  readonly folder: string;
  readonly env: Record<string, string>;
  readonly place: Place;
}

const SIGNALS: readonly Deno.Signal[] = Deno.build.os === "windows"
  ? ["SIGINT", "SIGBREAK"]
  : ["SIGINT", "SIGTERM", "SIGHUP"];
/** How long a session may take to end once its input is closed. */
const CLOSING_MS = 2000;
/** A longer delay would overflow a timer, which then fires at once. */
const LONGEST_DELAY_MS = 2 ** 31 - 1;

/** A signal ended the block, and is meant to end the command. */
export class Interruption extends DaybookError {}

export class BlockRunner implements AsyncDisposable {
  readonly #sessions = new Map<string, Program>();
  readonly #sessionFiles = new Map<string, string>();
  #folder: string | null = null;
  #files = 0;
  #busy: Program | null = null;
  #interrupted = false;

  /** `timeout` is in seconds, for each block. */
  constructor(readonly timeout: number | undefined) {}

  /** A path that no file has yet. */
  path(extension: string): string {
    if (this.#folder === null) {
      this.#folder = Deno.makeTempDirSync({ prefix: "daybook-blocks-" });
      // The terminal's signals do not reach another process group.
      for (const signal of SIGNALS) Deno.addSignalListener(signal, this.#interrupt);
    }
    return `${this.#folder}/block${++this.#files}.${extension}`;
  }

  write(extension: string, text: string): string {
    const path = this.path(extension);
    Deno.writeTextFileSync(path, text);
    return path;
  }

  read(path: string): string | null {
    try {
      return Deno.readTextFileSync(path);
    } catch (error) {
      if (error instanceof Deno.errors.NotFound) return null;
      throw error;
    }
  }

  /** The same path for every block of a session. */
  sessionFile(session: string): string {
    if (!this.#sessionFiles.has(session)) this.#sessionFiles.set(session, this.path("session"));
    return this.#sessionFiles.get(session)!;
  }

  run(launch: Launch, input: string): Promise<Exit> {
    const program = this.#start(launch);
    return this.#watch(program, program.finish(input), launch.place);
  }

  ask(session: string, launch: Launch, request: (marker: string) => string): Promise<Exit> {
    let program = this.#sessions.get(session);
    if (!program || program.ended) this.#sessions.set(session, program = this.#start(launch));
    return this.#watch(program, program.ask(request), launch.place);
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await Promise.all(
      [...this.#sessions.values()].filter(({ ended }) => !ended).map(async (program) => {
        const timer = setTimeout(() => program.stop("did not end"), CLOSING_MS);
        await program.finish();
        clearTimeout(timer);
      }),
    );
    if (this.#folder === null) return;
    for (const signal of SIGNALS) Deno.removeSignalListener(signal, this.#interrupt);
    Deno.removeSync(this.#folder, { recursive: true });
  }

  readonly #interrupt = (): void => {
    this.#interrupted = true;
    for (const program of [this.#busy, ...this.#sessions.values()]) {
      if (program === this.#busy || !program?.ended) program?.stop("was interrupted");
    }
  };

  #start({ command, folder, env, place }: Launch): Program {
    try {
      return new Program(command, folder, env);
    } catch (cause) {
      const isMissing = cause instanceof Deno.errors.NotFound;
      const reason = isMissing ? "there is no such program" : (cause as Error).message;
      throw new DaybookError(`Cannot start "${command[0]}": ${reason}`, {
        ...place,
        remedy: "Install it, or name another as the `command` of the language in `languages`.",
        cause,
      });
    }
  }

  async #watch(program: Program, running: Promise<Exit>, place: Place): Promise<Exit> {
    this.#busy = program;
    if (this.#interrupted) this.#interrupt();
    const seconds = this.timeout;
    const timer = seconds
      ? setTimeout(
        () => program.stop(`timed out after ${seconds} s`),
        Math.min(seconds * 1000, LONGEST_DELAY_MS),
      )
      : undefined;
    const exit = await running.finally(() => clearTimeout(timer));
    this.#busy = null;
    const stderr = exit.stderr.replaceAll(`file://${this.#folder}/`, "").replaceAll(
      `${this.#folder}/`,
      "",
    );
    if (program.stopped === null && exit.status === 0) return { ...exit, stderr };
    const how = program.stopped ??
      (typeof exit.status === "string"
        ? `was ended by ${exit.status}`
        : `failed with status ${exit.status}`);
    throw new (this.#interrupted ? Interruption : DaybookError)(`The block ${how}`, {
      ...place,
      remedy: `${lastPart(stderr)}\nIts result in the note is as it was.`.replace(/^\n/, ""),
    });
  }
}

/** The cause of a failure is at the end of what a program prints. */
function lastPart(stderr: string): string {
  const text = stderr.trimEnd();
  return text.length > 20_000 ? `…${text.slice(-20_000)}` : text;
}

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
    this.closed = this.#pump(overflow);
  }

  async #pump(overflow: () => void): Promise<void> {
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
class Program {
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
