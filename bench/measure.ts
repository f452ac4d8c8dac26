/** Times whole processes against a baseline, in turns, so that both meet the same machine. */
import { spawnSync } from "node:child_process";
import { closeSync, openSync } from "node:fs";

export interface Job {
  readonly command: readonly string[];
  readonly cwd: string;
  /** Runs before each run, off the clock. */
  readonly prepare?: () => void;
  /** Throws if the output is wrong. No time is reported for a wrong result. */
  readonly verify?: (stdout: string) => void;
  /** For a job too slow to repeat. */
  readonly once?: boolean;
  /** Counts processor time, for a job whose waiting for the disk would hide its work. */
  readonly cpu?: boolean;
}

export interface Comparison {
  readonly milliseconds: number;
  readonly baselineMilliseconds: number;
  readonly megabytes: number;
}

export function output(command: readonly string[], cwd: string): string {
  const [program, ...args] = command;
  const result = new Deno.Command(program, { args, cwd, stdin: "null" }).outputSync();
  if (result.success) return new TextDecoder().decode(result.stdout);
  throw new Error(`${command.join(" ")} failed:\n${new TextDecoder().decode(result.stderr)}`);
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The output goes to a file. A pipe's reader would be woken for each note, and slow ripgrep down. */
function wallTime({ command: [program, ...args], cwd, prepare, verify }: Job): number {
  prepare?.();
  const path = Deno.makeTempFileSync();
  const stdout = openSync(path, "w");
  try {
    const start = performance.now();
    const { status, stderr } = spawnSync(program, args, { cwd, stdio: ["ignore", stdout, "pipe"] });
    const elapsed = performance.now() - start;
    if (status !== 0) throw new Error(`${program} ${args.join(" ")} failed:\n${stderr}`);
    verify?.(Deno.readTextFileSync(path));
    return elapsed;
  } finally {
    closeSync(stdout);
    Deno.removeSync(path);
  }
}

/** The peak resident size and the processor time, as GNU time reports them. */
function usageOf(job: Job): { megabytes: number; milliseconds: number } {
  const report = Deno.makeTempFileSync();
  wallTime({ ...job, command: ["time", "-f", "%M %U %S", "-o", report, ...job.command] });
  const [kilobytes, user, system] = Deno.readTextFileSync(report).split(" ").map(Number);
  Deno.removeSync(report);
  return { megabytes: kilobytes / 1024, milliseconds: (user + system) * 1000 };
}

const time = (job: Job): number => job.cpu ? usageOf(job).milliseconds : wallTime(job);

/** Slow jobs vary least, so they stop at `FEWEST_RUNS` once they have taken this long. */
const PATIENCE_MS = 8000;
const FEWEST_RUNS = 5;

export function compare(job: Job, baseline: Job, runs: number): Comparison {
  // These first runs fill the disk's, Deno's and daybook's caches.
  for (const each of [job, job, baseline]) if (!each.once) time(each);
  const [own, theirs]: number[][] = [[], []];
  for (let run = 0; run < runs; run++) {
    if (run >= FEWEST_RUNS && own.reduce((a, b) => a + b) > PATIENCE_MS) break;
    own.push(time(job));
    if (run === 0 || !baseline.once) theirs.push(time(baseline));
  }
  return {
    milliseconds: median(own),
    baselineMilliseconds: median(theirs),
    megabytes: usageOf(job).megabytes,
  };
}
