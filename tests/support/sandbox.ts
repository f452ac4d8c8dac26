import { main } from "../../lib/cli/main.ts";
import { openNotebook } from "../../mod.ts";
import { assertEquals } from "./deps.ts";

/** A Tuesday. */
export const NOW = "2026-03-10T09:30";
export const CLI = new URL("../../cli.ts", import.meta.url).pathname;

export type Files = Record<string, string | Uint8Array>;

interface RunOptions {
  stdin?: string;
  env?: Record<string, string>;
  /** From the notebook's folder. */
  cwd?: string;
  /** Makes stdout count as a terminal of this width. */
  columns?: number;
  /** Makes stderr count as a terminal. */
  stderrIsTerminal?: boolean;
}

/** A notebook in a temporary folder with a home of its own. Use it with `using`. */
export function sandbox(files: Files = {}, variables: Record<string, string> = {}) {
  const home = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "daybook-test-" }));
  const dir = `${home}/notes`;
  const env: Record<string, string> = {
    HOME: home,
    XDG_CACHE_HOME: `${home}/cache`,
    XDG_CONFIG_HOME: `${home}/config`,
    XDG_STATE_HOME: `${home}/state`,
    DENO_DIR: denoDir(),
    PATH: Deno.env.get("PATH") ?? "",
    DAYBOOK_NOW: NOW,
    TZ: "UTC",
    NO_COLOR: "1",
    ...variables,
  };
  Deno.mkdirSync(dir);

  const box = {
    home,
    dir,
    env,
    write(more: Files) {
      for (const [name, content] of Object.entries(more)) {
        Deno.mkdirSync(`${dir}/${name}`.replace(/\/[^/]+$/, ""), { recursive: true });
        const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
        Deno.writeFileSync(`${dir}/${name}`, bytes);
      }
    },
    bytes: (name: string) => Deno.readFileSync(`${dir}/${name}`),
    read: (name: string) => new TextDecoder("utf-8", { ignoreBOM: true }).decode(box.bytes(name)),
    exists(name: string) {
      try {
        return Boolean(Deno.lstatSync(`${dir}/${name}`));
      } catch {
        return false;
      }
    },
    open: (options: Parameters<typeof openNotebook>[0] = {}) =>
      openNotebook({ cwd: dir, env, ...options }),

    /** Runs the command line in this process. A string is split at spaces. */
    async run(args: string | string[], options: RunOptions = {}) {
      const output = { stdout: "", stderr: "" };
      const variables = { ...env, ...options.env };
      const code = await main(words(args), {
        cwd: options.cwd ? `${dir}/${options.cwd}` : dir,
        terminal: {
          stdin: false,
          stdout: options.columns !== undefined,
          stderr: options.stderrIsTerminal ?? false,
        },
        env: (name) => variables[name],
        columns: () => options.columns ?? null,
        stdout: (text) => void (output.stdout += text),
        stderr: (text) => void (output.stderr += text),
        readStdin: () => Promise.resolve(options.stdin ?? ""),
      });
      return { code, ...output };
    },

    /** The stdout of a command that must succeed. */
    async ok(args: string | string[], options: RunOptions = {}) {
      const { code, stdout, stderr } = await box.run(args, options);
      assertEquals(code, 0, stderr);
      return stdout;
    },

    /** The rows that a command prints with `--format jsonl`. */
    async rows(args: string | string[], options: RunOptions = {}) {
      const stdout = await box.ok([...words(args), "--format", "jsonl"], options);
      return stdout.split("\n").filter(Boolean).map((line) => JSON.parse(line));
    },

    /** Starts the command line as a process of its own. */
    start: (args: string | string[], options: RunOptions = {}) =>
      new Deno.Command(Deno.execPath(), {
        args: ["run", "-A", CLI, ...words(args)],
        cwd: options.cwd ? `${dir}/${options.cwd}` : dir,
        env: { ...env, ...options.env },
        clearEnv: true,
        stdin: options.stdin === undefined ? "null" : "piped",
        stdout: "piped",
        stderr: "piped",
      }).spawn(),

    /** As `run`, but in a process of its own. */
    async spawn(args: string | string[], options: RunOptions = {}) {
      const child = box.start(args, options);
      if (options.stdin !== undefined) await new Blob([options.stdin]).stream().pipeTo(child.stdin);
      const { code, stdout, stderr } = await child.output();
      const decoder = new TextDecoder();
      return { code, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr) };
    },

    [Symbol.dispose]: () => Deno.removeSync(home, { recursive: true }),
  };
  box.write(files);
  return box;
}

export type Sandbox = ReturnType<typeof sandbox>;

function words(args: string | string[]): string[] {
  return typeof args === "string" ? args.split(" ").filter(Boolean) : args;
}

/** Child processes keep Deno's own cache, although their home is another. */
function denoDir(): string {
  const caches = Deno.build.os === "darwin"
    ? `${Deno.env.get("HOME")}/Library/Caches`
    : Deno.env.get("XDG_CACHE_HOME") ?? `${Deno.env.get("HOME")}/.cache`;
  return Deno.env.get("DENO_DIR") ?? `${caches}/deno`;
}
