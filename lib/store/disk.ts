/** File calls whose failures name the file, the cause and the remedy. */
import { dirname, relative, resolve } from "../deps/path.ts";
import { DaybookError, FileError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import { spellingsOf } from "../text/names.ts";

export function isMissing(error: unknown): boolean {
  return error instanceof Deno.errors.NotFound || error instanceof Deno.errors.NotADirectory;
}

const CAUSES: readonly (readonly [RegExp, cause: string, remedy: string])[] = [
  [/no space|quota|not enough space/i, "the disk is full", "Free some space and try again."],
  [/read-only file system/i, "the disk is read-only", "Work on a writable copy."],
  [/--allow-/, "Deno does not allow it", "Run daybook with -A, or grant that permission."],
  [/denied|not permitted/i, "permission is denied", "Check the permissions of it and its folder."],
  [/another process/i, "another program holds it", "Close it there and try again."],
  [/symbolic links|filesystem loop/i, "its links go in a circle", "Mend or remove the link."],
  [/no such file/i, "it is missing, or a broken link", "Mend or remove the link."],
];

export function fileError(action: string, path: string, error: unknown): DaybookError {
  if (error instanceof DaybookError) return error;
  const message = error instanceof Error ? error.message : String(error);
  const [, cause, remedy] = CAUSES.find(([pattern]) => pattern.test(message)) ??
    [null, message.replace(/ \(os error.*/s, "").toLowerCase(), "Check the file and try again."];
  return new FileError(`Cannot ${action}: ${cause}`, { file: path, remedy, cause: error });
}

/** Null for what is missing or out of reach. Follows symlinks. */
export function statOf(absolute: string): Deno.FileInfo | null {
  try {
    return Deno.statSync(absolute);
  } catch {
    return null;
  }
}

export function isLink(absolute: string): boolean {
  try {
    return Deno.lstatSync(absolute).isSymlink;
  } catch {
    return false;
  }
}

/** Null for a missing file. `path` is for messages. */
export function readBytes(absolute: string, path: string, most = Infinity): Uint8Array | null {
  try {
    const info = Deno.statSync(absolute);
    if (!info.isFile) {
      throw new FileError(`This is ${info.isDirectory ? "a folder" : "a device or pipe"}`, {
        file: path,
        remedy: "Name a file.",
      });
    }
    if (info.size > most) throw tooLarge(path);
    return Deno.readFileSync(absolute);
  } catch (error) {
    if (isMissing(error)) return null;
    throw fileError("read it", path, error);
  }
}

let borrowed: Uint8Array | undefined;

/**
 * As `readBytes`, for a scan: a note that fits goes into one shared buffer, with no `stat` and no
 * allocation. The bytes are good until the next call.
 */
export function borrowBytes(absolute: string, path: string): Uint8Array | null {
  const buffer = borrowed ??= new Uint8Array(256 * 1024);
  let file: Deno.FsFile | undefined;
  try {
    file = Deno.openSync(absolute);
    for (let length = 0; length < buffer.length;) {
      const read = file.readSync(length === 0 ? buffer : buffer.subarray(length));
      if (read === null) return buffer.subarray(0, length);
      length += read;
    }
  } catch {
    // The general way says what is wrong.
  } finally {
    file?.close();
  }
  return readBytes(absolute, path, LIMITS.fileBytes);
}

export function tooLarge(path: string): FileError {
  return new FileError(`The file is larger than ${LIMITS.fileBytes / 2 ** 20} MB`, {
    file: path,
    remedy: "Split it, or leave it out with the exclude setting.",
  });
}

export function writeAll(file: Deno.FsFile, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length;) at += file.writeSync(bytes.subarray(at));
}

/** Some disks cannot sync at all, such as an SMB share on macOS. They are written all the same. */
export function syncFile(file: Deno.FsFile): void {
  try {
    file.syncSync();
  } catch (error) {
    const { code, message } = error as Error & { code?: string };
    const cannotSync = error instanceof Deno.errors.NotSupported ||
      /^E(INVAL|NOTSUP|OPNOTSUPP) |not supported|invalid argument/i.test(`${code} ${message}`);
    if (!cannotSync) throw error;
  }
}

export function syncFolder(folder: string): void {
  try {
    using handle = Deno.openSync(folder);
    handle.syncSync();
  } catch { /* Windows cannot open a folder. */ }
}

/** Where a path leads once symlinks are followed, also when its last parts do not exist yet. */
export function realPath(absolute: string, hops = 0): string {
  try {
    return Deno.realPathSync(absolute);
  } catch {
    const folder = dirname(absolute);
    if (folder === absolute) return absolute;
    const parent = realPath(folder, hops);
    const path = resolve(parent, relative(folder, absolute));
    try {
      return hops < 40 ? realPath(resolve(parent, Deno.readLinkSync(path)), hops + 1) : path;
    } catch {
      return path;
    }
  }
}

/** A path with each name's accents encoded as they are on disk, where only macOS is blind to that. */
export function asOnDisk(absolute: string): string {
  const folder = dirname(absolute);
  if (folder === absolute || spellingsOf(absolute).length === 1 || statOf(absolute)) {
    return absolute;
  }
  const parent = asOnDisk(folder);
  const paths = spellingsOf(relative(folder, absolute)).map((name) => resolve(parent, name));
  return paths.find(statOf) ?? paths[0];
}

/** Removes a file or an empty folder of our own, where failing to does no harm. */
export function discard(absolute: string): void {
  try {
    Deno.removeSync(absolute);
  } catch { /* It is gone already, or in use. */ }
}

/** Replaces a file that only the user may read, so that no reader sees half of it. */
export function writePrivate(
  absolute: string,
  parts: readonly Uint8Array[],
  { sync = false } = {},
): void {
  Deno.mkdirSync(dirname(absolute), { recursive: true, mode: 0o700 });
  const temporary = `${absolute}.${Math.random().toString(36).slice(2)}.tmp`;
  try {
    {
      using file = Deno.openSync(temporary, { write: true, createNew: true, mode: 0o600 });
      for (const part of parts) writeAll(file, part);
      if (sync) syncFile(file);
    }
    Deno.renameSync(temporary, absolute);
    if (sync) syncFolder(dirname(absolute));
  } catch (error) {
    discard(temporary);
    throw error;
  }
}

/** The warning for a file that a scan has to pass over. One bad file never hides the others. */
export function skipped(file: string, error: DaybookError): Diagnostic {
  return {
    file,
    line: error.place.line,
    rule: "unreadable-file",
    message: `${error.message}, so it is left out`,
    remedy: error.remedy ?? "Check the file.",
  };
}
