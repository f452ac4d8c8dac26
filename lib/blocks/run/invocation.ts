/** A block with the arguments that it is to run with, and how its code is started. */
import { resolve } from "../../deps/path.ts";
import { RefusalError } from "../../errors/errors.ts";
import { findProgram } from "../../session/programs.ts";
import type { Session } from "../../session/session.ts";
import { resolvePath } from "../../store/paths.ts";
import { type Block, type Document, inheritedHeaders, isCall } from "../block.ts";
import { parseReference, type Reference } from "../header_syntax.ts";
import { defaultHeaders, type Documents, type Located, unknownName } from "../documents.ts";
import type { HeaderArgs } from "../header_args.ts";
import { isDrawing, type Language } from "../languages/catalog.ts";
import type { LanguageRunner, Outcome, Variables } from "../languages/runner.ts";
import { cycle } from "../noweb.ts";
import type { BlockRunner } from "./block_runner.ts";

export interface Invocation extends Located {
  readonly args: HeaderArgs;
  /** The note from whose folder it runs. */
  readonly home: Document;
  /** The block or call whose stored result is this one's. */
  readonly owner: Block;
}

/** Follows a call to its source block. `scope` is the note that refers to it, with `reference`. */
export async function invocationOf(
  documents: Documents,
  start: Located,
  referrer?: { readonly scope: Document; readonly reference: Reference },
): Promise<Invocation> {
  const calls: Located[] = [];
  let target = start;
  let home = start.shared && referrer ? referrer.scope : start.document;
  while (isCall(target.block)) {
    const { document, block } = target;
    if (calls.some((call) => call.block === block)) {
      throw cycle(calls.map((call) => call.block), block, "Calls");
    }
    calls.push(target);
    const { name } = parseReference(block.code);
    const found = await documents.find(name, document, block.place);
    if (!found || !("block" in found)) throw unknownName("block", name, document, block.place);
    target = found;
    if (!found.shared) home = found.document;
  }

  const { document, block } = target;
  const args = documents.emptyArgs(start, block.language)
    .add(defaultHeaders(documents.session, block, start.block), document);
  for (const call of calls) {
    args.add(inheritedHeaders(call.block.section, block.language), call.document);
  }
  args.add(block.headers, document);
  for (const call of calls.toReversed()) {
    const reference = parseReference(call.block.code);
    args.add([reference.header], call.document).assign(reference.args ?? "", call.document)
      .add(call.block.headers, call.document);
  }
  if (referrer) {
    const { reference, scope } = referrer;
    args.add([reference.header], scope).assign(reference.args ?? "", scope);
  }
  if (isDrawing(documents.session, block.language)) args.addDrawingDefaults();
  return { document, block, args, home, owner: start.block };
}

export interface Prepared extends Invocation {
  readonly language: Language;
  readonly runner: LanguageRunner;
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

/** `output` is the absolute path of its `:file`. */
export function launch(
  session: Session,
  blockRunner: BlockRunner,
  prepared: Prepared,
  output: string | null,
): Promise<Outcome> {
  const { args, block, language, runner } = prepared;
  const { place } = args;
  const folder = folderOf(session, prepared);
  if (args.choice("mkdirp") !== "no" || isAttachment(args)) {
    Deno.mkdirSync(folder, { recursive: true });
  }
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
  return runner.run({
    code: prepared.code,
    variables: prepared.variables,
    args,
    results: args.results(),
    extension: language.extension,
    command: language.command,
    folder,
    file: output === null
      ? null
      : { path: output, type: /\.(\w+)$/.exec(output)?.[1].toLowerCase() ?? "png" },
    blockRunner,
    session: key,
    findProgram: (name) => findProgram(session, name),
    expandHome: (path) => path.startsWith("~") ? resolvePath(folder, path, session.env) : path,
    ask: (command, request) => blockRunner.ask(key!, { command, folder, env, place }, request),
    start(words, more = {}) {
      const cmdline = more.cmdline ?? args.get("cmdline");
      // As in Org, a shell reads `:cmdline`, so that quotes and patterns work in it.
      const command = cmdline ? ["sh", "-c", `exec "$@" ${cmdline}`, "sh", ...words] : words;
      return blockRunner.run(
        { command, folder, env: { ...env, ...more.env }, place },
        more.stdin ?? prepared.stdin,
      );
    },
  });
}
