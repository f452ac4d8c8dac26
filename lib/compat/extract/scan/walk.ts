import { fileError, skipped, statOf } from "../../../store/disk.ts";
import type { Context } from "../context.ts";
import { compareText } from "../order.ts";
import { ignoringAbove, ignoringIn } from "./ignore_files.ts";
import type { Pauses } from "./pauses.ts";

/**
 * The paths from `root` that match, in order. Unlike a notebook's walk, this one follows no symlink,
 * stays on one file system, and heeds the ignore files above its start.
 */
export async function walk(
  root: string,
  matches: (path: string) => boolean,
  pauses: Pauses,
  context: Context,
): Promise<string[]> {
  const base = root.replaceAll(Deno.build.os === "windows" ? "\\" : "/", "/").replace(/\/?$/, "/");
  const device = statOf(root)?.dev;
  const files: string[] = [];
  const pending = [{ folder: "", outer: await ignoringAbove(base, context.env) }];
  for (const { folder, outer } of pending) {
    await pauses.breathe();
    const entries = listing(base, folder, context);
    const holds = (name: string): boolean => entries.some((entry) => entry.name === name);
    const ignoring = await ignoringIn(base + folder, holds, outer, context.env);
    for (const { name, isFile, isDirectory } of entries) {
      const path = folder + name + (isDirectory ? "/" : "");
      if (name.startsWith(".") || !(isDirectory || (isFile && matches(path)))) continue;
      if (await ignoring.rules?.ignores(base + path)) context.note("trace", `${path} is ignored`);
      else if (isFile) files.push(path);
      else if ((statOf(base + path)?.dev ?? device) === device) {
        pending.push({ folder: path, outer: ignoring });
      }
    }
  }
  return files.sort(compareText);
}

function listing(base: string, folder: string, context: Context): Deno.DirEntry[] {
  try {
    return [...Deno.readDirSync(base + folder)];
  } catch (error) {
    const shown = folder || base;
    context.warn(skipped(shown, fileError("read this folder", shown, error)));
    return [];
  }
}
