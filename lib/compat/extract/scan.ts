import { resolve } from "../../deps/path.ts";
import { FileError } from "../../errors/errors.ts";
import { fileError, readBytes, realPath, skipped, statOf } from "../../store/disk.ts";
import { count } from "../../text/plain.ts";
import type { FoundTask } from "./entry.ts";
import { compileGlob, filesIn } from "./files.ts";
import { badValue } from "./flags.ts";
import type { Context, Warn } from "./log.ts";
import { readEntries } from "./read/entries.ts";
import type { ExtractOptions } from "./types.ts";

const MOST_MEBIBYTES = 10;
const PAUSE_EVERY_MS = 50;
const MOST_TASKS = 10_000_000;

const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** The first `maxTasks` entries: folder by folder as given, and within one by path. */
export async function scan(options: ExtractOptions, context: Context): Promise<FoundTask[]> {
  const { maxTasks = 10_000 } = options;
  if (!Number.isInteger(maxTasks) || maxTasks < 1 || maxTasks > MOST_TASKS) {
    throw badValue("max-tasks", maxTasks, `a whole number from 1 to ${MOST_TASKS}`);
  }
  const pause = pausesFor(options.signal);
  const entries: FoundTask[] = [];
  for await (const entry of allEntries(options, pause, context)) {
    if (entries.length < maxTasks) entries.push(entry);
    else {
      context.warn({
        rule: "too-many-entries",
        message: `The scan stopped at the limit of ${count(maxTasks, "entry", "entries")}`,
        remedy: "Raise --max-tasks to get the rest.",
      });
      break;
    }
  }
  await pause(true);
  context.note("info", `Found ${count(entries.length, "entry", "entries")}`);
  return entries;
}

async function* allEntries(
  options: ExtractOptions,
  pause: () => Promise<void>,
  context: Context,
): AsyncGenerator<FoundTask> {
  const dirs = [options.dir ?? []].flat();
  const roots = new Set((dirs.length > 0 ? dirs : ["."]).map((dir) => rootOf(dir, context.cwd)));
  const matches = compileGlob(options.glob ?? "*.md");
  const russian = localesOf(options.locale ?? "ru,en").includes("ru");
  let tooLarge = 0;
  try {
    for (const root of roots) {
      const paths = await filesIn(root, matches, pause, context);
      context.note("info", `Scanning ${count(paths.length, "file")} in ${root}`);
      for (const path of paths) {
        await pause();
        const absolute = resolve(root, path);
        const file = options.absolutePaths ? absolute : path;
        if ((statOf(absolute)?.size ?? 0) > MOST_MEBIBYTES * 2 ** 20) {
          context.note("info", `${file} is too large`);
          tooLarge++;
          continue;
        }
        context.note("debug", `Reading ${file}`);
        const place = { file, root: dirs.length > 1 ? root : undefined };
        const warn: Warn = (fault) => context.warn({ ...fault, file });
        yield* readEntries(readUtf8(absolute, file, context), place, { russian, warn });
      }
    }
  } finally {
    if (tooLarge > 0) {
      context.warn({
        rule: "file-too-large",
        message: `Skipped ${count(tooLarge, "file")} larger than ${MOST_MEBIBYTES} MiB`,
        remedy: "-v names each one. Split it to have it read.",
      });
    }
  }
}

function rootOf(dir: string, cwd: string): string {
  const path = resolve(cwd, dir);
  if (dir !== "" && statOf(path)?.isDirectory) return realPath(path);
  throw badValue("dir", dir, "a folder that exists");
}

function localesOf(list: string): string[] {
  const names = list.split(",").map((name) => name.trim()).filter(Boolean);
  if (names.every((name) => name === "ru" || name === "en")) return names;
  throw badValue("locale", list, "ru, en, or both with a comma between");
}

/** Empty, after a warning, for a file that cannot be read. */
function readUtf8(absolute: string, file: string, context: Context): string {
  try {
    const bytes = readBytes(absolute, file);
    if (!bytes) throw new Deno.errors.NotFound("No such file");
    return decoder.decode(bytes);
  } catch (error) {
    const fault = error instanceof TypeError
      ? new FileError("The file is not UTF-8", { remedy: "Save it as UTF-8." })
      : fileError("read it", file, error);
    context.warn(skipped(file, fault));
    return "";
  }
}

/**
 * Signals arrive through the event loop, which a scan of blocking reads must give a turn. The
 * function pauses when that is due, or at the `last` call, and throws once the scan is stopped.
 */
function pausesFor(signal: AbortSignal | undefined): (last?: boolean) => Promise<void> {
  let next = performance.now() + PAUSE_EVERY_MS;
  return async (last = false) => {
    if (signal && (last || performance.now() >= next)) {
      await new Promise((resolve) => setTimeout(resolve));
      next = performance.now() + PAUSE_EVERY_MS;
    }
    signal?.throwIfAborted();
  };
}
