import { type Job, output } from "./measure.ts";
import { generate, type Generated, NOW, type Shape } from "./notebook.ts";

/** The installed command, which a workspace puts on the PATH. */
export const DAYBOOK = ["daybook"];

const TASK_LINES = String.raw`^(\*+|#+) (TODO|DONE)|^- \[.\] `;

export function expect(what: string, actual: unknown, expected: unknown): void {
  if (JSON.stringify(actual) === JSON.stringify(expected)) return;
  const brief = (value: unknown): string => JSON.stringify(value).slice(0, 300);
  throw new Error(`Wrong ${what}: ${brief(actual)}, expected ${brief(expected)}`);
}

/** A temporary folder with daybook installed in it, its cache and state, and notebooks. */
export class Workspace implements Disposable {
  readonly dir = Deno.makeTempDirSync({ prefix: "daybook-bench-" });
  readonly #notebooks = new Map<string, Generated>();

  constructor() {
    const { denoDir } = JSON.parse(output([Deno.execPath(), "info", "--json"], this.dir));
    Deno.env.set("DENO_DIR", denoDir);
    this.#install();
    for (const kind of ["CACHE", "STATE", "CONFIG"]) {
      Deno.env.set(`XDG_${kind}_HOME`, `${this.dir}/${kind.toLowerCase()}`);
    }
    Deno.env.set("DAYBOOK_NOW", NOW);
    Deno.env.delete("DAYBOOK_DIR");
    Deno.writeTextFileSync(`${this.dir}/empty.ts`, "");
  }

  /** As the README does. */
  #install(): void {
    const pack = ["npm", "pack", "--silent", "--pack-destination", this.dir];
    const file = `${this.dir}/${output(pack, `${import.meta.dirname}/..`).trim()}`;
    const install = ["npm", "install", "-g", `--allow-scripts=${file}`, file];
    output([...install, "--prefix", `${this.dir}/npm`], this.dir);
    Deno.env.set("PATH", `${this.dir}/npm/bin:${Deno.env.get("PATH")}`);
  }

  notebook(shape: Shape): Generated {
    const key = JSON.stringify(shape);
    if (!this.#notebooks.has(key)) {
      this.#notebooks.set(key, generate(`${this.dir}/${this.#notebooks.size}`, shape));
      // The cache does not believe files that were written a moment ago.
      output(["sh", "-c", "sync; sleep 2.1"], this.dir);
    }
    return this.#notebooks.get(key)!;
  }

  emptyDeno(): Job {
    return { command: [Deno.execPath(), "run", "-A", "empty.ts"], cwd: this.dir };
  }

  [Symbol.dispose](): void {
    Deno.removeSync(this.dir, { recursive: true });
  }
}

export function ripgrep({ dir, tasks }: Generated): Job {
  return {
    command: ["rg", "--line-number", TASK_LINES, "."],
    cwd: dir,
    verify: (stdout) => expect("number of task lines", stdout.split("\n").length - 1, tasks.length),
  };
}

/** The rows that end in a ref. */
export function countRows(stdout: string): number {
  return stdout.match(/:\d+@[\da-f]{4}$/gm)?.length ?? 0;
}

/** A function that writes a file's present text again. */
export function restorer(path: string): () => void {
  const text = Deno.readTextFileSync(path);
  return () => Deno.writeTextFileSync(path, text);
}

/** The text agenda. Its rows are checked in full as JSON first, and counted on every run. */
export function agenda({ dir, rows }: Generated, ...flags: string[]): Job {
  const command = [...DAYBOOK, "agenda", ...flags];
  for (const state of ["cold", "warm"]) {
    const found: Record<string, string>[] = JSON.parse(output([...command, "--format=json"], dir));
    const described = found.map(({ title, reason, date }) => `${title} ${reason} ${date}`);
    expect(`${state} rows`, described.sort(), rows);
  }
  const verify = (stdout: string): void => expect("number of rows", countRows(stdout), rows.length);
  return { command, cwd: dir, verify };
}
