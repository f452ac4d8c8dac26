/** Which files make up a notebook. All paths are from its root. */
import { isNoteName } from "../dialects/mod.ts";
import { TrustError } from "../errors/errors.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import { cleanText } from "../text/lines.ts";
import { fileError, readBytes, skipped, statOf } from "./disk.ts";
import { decode } from "./encoding.ts";
import { IgnoreRules } from "./ignore_rules.ts";
import { leavesRoot } from "./paths.ts";
import type { NoteStore, StoreContext, WalkOptions } from "./types.ts";
import { type Start, walk, type WalkRules } from "./walk.ts";

const IGNORE_FILES = [".gitignore", ".ignore"];

/** The names that Syncthing, Dropbox, Nextcloud, ownCloud, Obsidian, Seafile and Proton give. */
const CONFLICT_COPY =
  /\.sync-conflict-\d|conflicted copy[^()]{0,80}\)|_conflict-\d{8}-|\(SFConflict |\(# Edit conflict /i;

interface Picking {
  /** The `exclude` setting, which wins over every ignore file. */
  readonly excluded: IgnoreRules | null;
  readonly ignored: IgnoreRules | null;
  readonly pattern: RegExp | null;
}

interface Plan {
  readonly starts: readonly Start<Picking>[];
  readonly rules: WalkRules<Picking>;
}

/** See `NoteStore.files`. */
export async function listFiles(store: NoteStore, options: WalkOptions = {}): Promise<string[]> {
  const { context } = store;
  const indexed = options.under === undefined && context.index?.files(store, options.all ?? false);
  if (indexed) return await indexed;
  const rules = options.all ? undefined : await context.vaultRules?.();
  if (!rules) return await walkFiles(store, options);
  const { under, warn = context.warn } = options;
  const starts = under === undefined
    ? (await context.scope()).sources.map(({ path }) => path)
    : [under === "." ? "" : under];
  // The walk goes into excluded folders too, since they may hold the journal's entries.
  const ignores = rules.ignoring(starts);
  const files = await walkFiles(store, {
    under,
    warn: (warning) => void (ignores(warning.file ?? "") || warn(warning)),
  });
  const leftOut = await rules.leftOut(files, starts);
  return files.filter((file) => !leftOut.has(file));
}

async function walkFiles(store: NoteStore, options: WalkOptions): Promise<string[]> {
  const plan = await planOf(store.context, options);
  const starts = plan.starts.filter(({ path }) =>
    options.under === undefined || statOf(plan.rules.absolute(path))?.isDirectory
  );
  const files = await walk(starts, plan.rules);
  if (store.overlaid().size === 0) return files;
  const listed = new Set(files);
  for (const [file, exists] of store.overlaid()) {
    if (!exists) listed.delete(file);
    else if (!statOf(plan.rules.absolute(file)) && await reaches(plan, file)) listed.add(file);
  }
  return [...listed].sort();
}

/** See `NoteStore.includes`. */
export async function wouldList(context: StoreContext, file: string): Promise<boolean> {
  const plan = await planOf(context, {});
  return !CONFLICT_COPY.test(file) && await reaches(plan, file);
}

/** Whether the walk would come to a file, were it and its folders there. */
async function reaches({ starts, rules }: Plan, file: string): Promise<boolean> {
  async function leadsTo({ path: start, state }: Start<Picking>): Promise<boolean> {
    if (start === "" ? leavesRoot(file) : !file.startsWith(`${start}/`)) return start === file;
    let folder = start && `${start}/`;
    for (const name of file.slice(folder.length).split("/")) {
      const path = folder + name;
      const entry = { name, isFile: path === file, isDirectory: path !== file, isSymlink: false };
      state = await rules.enter?.(folder, () => true, state) ?? state;
      if (!await rules.takes(entry, path, state)) return false;
      folder = `${path}/`;
    }
    return true;
  }
  for (const start of starts) if (await leadsTo(start)) return true;
  return false;
}

async function planOf(context: StoreContext, options: WalkOptions): Promise<Plan> {
  const under = options.under === "." ? "" : options.under;
  if (under !== undefined && statOf(context.paths.absolute(under))?.isDirectory) {
    context.paths.guard(under, "read");
  }
  if (options.all) {
    const state = { excluded: null, ignored: null, pattern: null };
    return { starts: [{ path: under ?? "", state }], rules: everyFile(context) };
  }
  const { sources, exclude } = await context.scope();
  const rules = notesAlone(context, options.warn ?? context.warn);
  let state: Picking = {
    excluded: new IgnoreRules(exclude, "", null),
    ignored: null,
    pattern: null,
  };
  if (under === undefined) {
    const starts = sources.map(({ path, pattern }) => ({ path, state: { ...state, pattern } }));
    return { starts, rules };
  }
  let folder = "";
  for (const name of under === "" || leavesRoot(under) ? [] : under.split("/")) {
    state = await rules.enter!(folder, () => true, state);
    folder += `${name}/`;
  }
  const excluded = await state.excluded!.sparing(folder);
  const ignored = await state.ignored?.sparing(folder) ?? null;
  return { starts: [{ path: under, state: { excluded, ignored, pattern: null } }], rules };
}

export function isHidden(name: string): boolean {
  return name[0] === "." || name === "node_modules";
}

function notesAlone(
  { paths, templates, progress }: StoreContext,
  warn: (diagnostic: Diagnostic) => void,
): WalkRules<Picking> {
  function linesOf(file: string): string[] {
    try {
      const bytes = readBytes(paths.absolute(file), file);
      return cleanText((bytes && decode(bytes)?.raw) ?? "").split("\n");
    } catch (error) {
      warn(skipped(file, fileError("read it", file, error)));
      return [];
    }
  }

  return {
    absolute: paths.absolute,
    once: true,
    warn,
    progress: (files) => progress(0, files),
    fail: (folder, error) => warn(skipped(folder, fileError("read this folder", folder, error))),
    enter(folder, holds, outer) {
      const lines = IGNORE_FILES.filter(holds).flatMap((name) => linesOf(folder + name));
      if (!lines.some(Boolean)) return outer;
      return { ...outer, ignored: new IgnoreRules(lines, folder, outer.ignored) };
    },
    // A broken link is listed too: reading it says what is wrong.
    takes({ name, isDirectory }, path, { excluded, ignored, pattern }) {
      if (isHidden(name) || (templates.size > 0 && templates.has(path))) return false;
      if (!isDirectory && (!isNoteName(name) || pattern?.test(path) === false)) return false;
      const tested = isDirectory ? `${path}/` : path;
      if (!excluded?.mayIgnore(tested) && !ignored?.mayIgnore(tested)) {
        return isDirectory || isOriginal(name, path, warn);
      }
      return (async () =>
        !await excluded?.ignores(tested) && !await ignored?.ignores(tested) &&
        (isDirectory || isOriginal(name, path, warn)))();
    },
  };
}

function isOriginal(name: string, file: string, warn: (diagnostic: Diagnostic) => void): boolean {
  if (!CONFLICT_COPY.test(name)) return true;
  warn({
    file,
    rule: "conflict-copy",
    message: "This is a sync tool's conflict copy, and is left out",
    remedy: "Merge it into the original note, then delete it.",
  });
  return false;
}

function everyFile({ paths }: StoreContext): WalkRules<Picking> {
  return {
    absolute: paths.absolute,
    fail(folder, error) {
      throw fileError("read this folder", paths.shown(folder), error);
    },
    takes({ name, isFile, isDirectory, isSymlink }, path) {
      if (isHidden(name)) return false;
      try {
        if (isSymlink && isDirectory) paths.guard(path, "read");
      } catch (error) {
        if (error instanceof TrustError) return false;
        throw error;
      }
      return isFile || isDirectory;
    },
  };
}
