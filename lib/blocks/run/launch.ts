/** Starts one block's code. */
import { resolve } from "../../deps/path.ts";
import { RefusalError } from "../../errors/errors.ts";
import type { Session } from "../../session/session.ts";
import { resolvePath } from "../../store/paths.ts";
import type { HeaderArgs } from "../header_args.ts";
import type { Language } from "../languages/catalog.ts";
import type { Outcome, Runner, Variables } from "../languages/runner.ts";
import type { Invocation } from "./invocation.ts";
import type { BlockRunner } from "./block_runner.ts";

export interface Prepared extends Invocation {
  readonly language: Language;
  readonly runner: Runner;
  readonly code: string;
  readonly variables: Variables;
  readonly stdin: string;
}

/** The absolute path of the folder that a block runs in. */
export function folderOf({ paths }: Session, { args, home, owner }: Invocation): string {
  const beside = (path: string) => paths.absolute(paths.resolve(path, home.file));
  if (isAttachment(args)) {
    const { id } = owner.section;
    if (id) return resolve(beside("data"), id.slice(0, 2), id.slice(2));
    throw new RefusalError(":dir attach needs a heading with an ID", {
      ...args.place,
      remedy: "Set one with `daybook set REF ID VALUE`, or name a folder.",
    });
  }
  const path = args.get("dir") || ".";
  if (!/^\/[^/:]+:/.test(path)) return beside(path);
  throw new RefusalError(`Cannot run a block on another machine or as another user: ${path}`, {
    ...args.place,
    remedy: "Name a local folder, and call ssh or sudo in the block.",
  });
}

function isAttachment(args: HeaderArgs): boolean {
  return /^(?:'?attach|"'attach")$/.test(args.raw("dir") ?? "");
}

export function launch(
  session: Session,
  workshop: BlockRunner,
  prepared: Prepared,
): Promise<Outcome> {
  const { args, block, language, runner } = prepared;
  const { place } = args;
  const folder = folderOf(session, prepared);
  if (args.isOn("mkdirp") || isAttachment(args)) Deno.mkdirSync(folder, { recursive: true });
  if (!session.notes.exists(folder)) {
    throw new RefusalError(`There is no folder ${folder} to run in`, {
      ...place,
      remedy: "Create it, or add :mkdirp yes.",
    });
  }
  const name = args.get("session") ?? "none";
  const key = name === "none" ? null : JSON.stringify([block.language, name]);
  if (key !== null && !runner.hasSessions) {
    throw new RefusalError(`${block.language} blocks cannot share a session`, {
      ...place,
      remedy: "Add :session none, and pass values with :var.",
    });
  }
  const path = session.env("PATH");
  const env: Record<string, string> = path === undefined ? {} : { PATH: path };
  const cmdline = args.get("cmdline");
  return runner.run({
    code: prepared.code,
    variables: prepared.variables,
    args,
    results: args.results(),
    extension: language.extension,
    command: language.command,
    folder,
    workshop,
    session: key,
    expandHome: (path) => path.startsWith("~") ? resolvePath(folder, path, session.env) : path,
    ask: (command, request) => workshop.ask(key!, { command, folder, env, place }, request),
    start(words, more = {}) {
      // As in Org, a shell reads `:cmdline`, so that quotes and patterns work in it.
      const command = cmdline ? ["sh", "-c", `exec "$@" ${cmdline}`, "sh", ...words] : words;
      return workshop.run(
        { command, folder, env: { ...env, ...more.env }, place },
        more.stdin ?? prepared.stdin,
      );
    },
  });
}
