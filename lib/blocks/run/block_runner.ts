/** The temporary files, sessions and processes of one command. */
import { DaybookError, type Place } from "../../errors/errors.ts";
import { type Exit, Program } from "./program.ts";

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
