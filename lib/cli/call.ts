import type { Prompter } from "../model/config/context.ts";
import type { Host } from "../model/host.ts";
import type { OpenOptions } from "../model/open.ts";
import type { Notebook } from "../notebook/types.ts";
import type { Format } from "../render/formats.ts";
import { plainLines } from "../text/plain.ts";
import type { Call, Commands, FlagValues } from "./command.ts";
import type { COMMON_FLAGS, Values } from "./flags.ts";
import type { Reporter } from "./reporter.ts";

type CommonValues = Partial<FlagValues<typeof COMMON_FLAGS>>;

export const loadNotebook = () => import("../notebook/open_notebook.ts");

export function wantsColor(host: Host, stream: "stdout" | "stderr", mode: unknown): boolean {
  if (mode === "always" || mode === "never") return mode === "always";
  return host.terminal[stream] && !host.env("NO_COLOR") && host.env("TERM") !== "dumb";
}

/** `earlier` is a first reading of the same words, whose open notebook is kept. */
export function createCall(
  [name, ...args]: readonly string[],
  values: Values,
  host: Host,
  reporter: Reporter,
  commands: Commands,
  earlier?: Call,
): Call {
  const flags: CommonValues = values;
  const prompter = host.terminal.stdin && host.terminal.stderr ? lazyPrompter() : null;
  const dryRun = values["dry-run"] === true;
  const options: OpenOptions = {
    dir: flags.dir,
    config: flags["no-config"] ? false : flags.config,
    now: flags.now,
    timeZone: flags.tz,
    cache: !flags["no-cache"],
    calendars: !values["no-calendars"],
    dryRun,
    cwd: host.cwd,
    env: host.env,
    ask: prompter ?? undefined,
    onWarning: (warning) => reporter.warn(warning),
    onWrite(write) {
      if (!write.dryRun && (write.changes.length > 0 || write.renames)) reporter.writes++;
    },
    onProgress: (done, total) => reporter.progress(done, total),
  };
  let notebook: Notebook | undefined;
  const call: Call = {
    name,
    args,
    flags: values as Call["flags"],
    format: values.format as Format | undefined ?? "text",
    dryRun,
    quiet: flags.quiet ?? false,
    host,
    commands,
    prompter,
    options,
    async open(more) {
      const { openNotebook } = await loadNotebook();
      return more
        ? openNotebook({ ...options, ...more })
        : notebook ??= await (earlier?.open() ?? openNotebook(options));
    },
    screen: async () =>
      (await import("../render/screen.ts")).createScreen(
        host.columns(),
        wantsColor(host, "stdout", flags.color),
        notebook?.settings.colors,
      ),
    print(text) {
      reporter.clearProgress();
      if (text !== "") host.stdout(text.endsWith("\n") ? text : `${text}\n`);
    },
    say: (text) => reporter.say(plainLines(text)),
    help: async (name) => (await import("./help.ts")).printHelp(call, name),
  };
  return call;
}

function lazyPrompter(): Prompter {
  const load = async (): Promise<Prompter> => (await import("./prompter.ts")).terminalPrompter;
  return {
    text: async (question, initial) => (await load()).text(question, initial),
    confirm: async (question) => (await load()).confirm(question),
    select: async (question, choices) => (await load()).select(question, choices),
  };
}
