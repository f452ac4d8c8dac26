import { dirname } from "../deps/path.ts";
import { ConflictError, DaybookError, FileError } from "../errors/errors.ts";
import { discard, fileError, readBytes, statOf, writeAll } from "./disk.ts";
import { digestOf, sameBytes } from "./encoding.ts";
import type { FileWrite } from "./overlay.ts";
import { type Rename, renameOnDisk } from "./rename.ts";

/** The folders that these writes will create, innermost last. */
export function missingFolders(writes: readonly FileWrite[], renames: readonly Rename[]): string[] {
  const missing = new Set<string>();
  const created = writes.flatMap(({ real, before, after }) => !before && after ? real : []);
  for (const real of [...created, ...renames.map(({ to }) => to)]) {
    for (let folder = dirname(real); !statOf(folder); folder = dirname(folder)) {
      if (missing.has(folder)) break;
      missing.add(folder);
    }
  }
  return [...missing].sort();
}

/**
 * Replaces every file or none, and then does the `renames`. All that can run out of space happens
 * before the first file is replaced, and a crash at any moment leaves each file whole. The caller
 * holds the locks.
 */
export function replaceFiles(writes: readonly FileWrite[], renames: readonly Rename[] = []): void {
  const folders = missingFolders(writes, renames);
  const placed: FileWrite[] = [];
  const renamed: Rename[] = [];
  try {
    for (const write of writes) attempt(write, stage);
    // Syncing takes long enough for an editor, which knows nothing of our locks, to save.
    for (const { real, path, before } of writes) {
      if (!sameBytes(before, readBytes(real, path))) throw changedMeanwhile(path);
    }
    for (const write of writes) {
      attempt(write, place);
      placed.push(write);
      // A move must have reached its destination for good before its source lets go.
      if (placed.length < writes.length) syncFolder(dirname(write.real));
    }
    for (const rename of renames) {
      renameOnDisk(rename);
      renamed.unshift(rename);
    }
  } catch (error) {
    for (const write of writes) discard(temporaryOf(write));
    renameBack(renamed, error);
    rollBack(placed, error);
    folders.reverse().forEach(discard);
    throw error;
  }
}

/** The one failure after which some files are new and others old. Its undo step must be kept. */
export class HalfWrittenError extends DaybookError {}

function halfWritten(file: string, cause: unknown): HalfWrittenError {
  return new HalfWrittenError(`${(cause as Error).message}, and this file could not be put back`, {
    file,
    remedy: "Nothing is lost. Mend the cause, then run `daybook undo`.",
    cause,
  });
}

function renameBack(renamed: readonly Rename[], cause: unknown): void {
  for (const { from, to } of renamed) {
    try {
      renameOnDisk({ from: to, to: from });
    } catch {
      throw halfWritten(to, cause);
    }
  }
}

function rollBack(placed: readonly FileWrite[], cause: unknown): void {
  for (const write of placed.toReversed()) {
    const back = { ...write, after: write.before, mode: null };
    try {
      stage(back);
      place(back);
    } catch {
      discard(temporaryOf(back));
      throw halfWritten(write.path, cause);
    }
  }
}

export function changedMeanwhile(path: string): ConflictError {
  return new ConflictError("Another program changed the file meanwhile, so nothing was written", {
    file: path,
    remedy: "Run the command again.",
  });
}

function attempt(write: FileWrite, step: (write: FileWrite) => void): void {
  try {
    step(write);
  } catch (error) {
    throw fileError("write it", write.path, error);
  }
}

/** Always the same hidden name, so that the next write clears up after a crash. */
function temporaryOf({ real }: FileWrite): string {
  return `${dirname(real)}/.daybook-${digestOf(real)}.tmp`;
}

function stage(write: FileWrite): void {
  const old = statOf(write.real);
  // A file whose mode is asked for is generated, and may well be read-only.
  if (old && write.mode === null) checkWritable(write, old);
  if (!write.after) return;
  if (!old) Deno.mkdirSync(dirname(write.real), { recursive: true });
  const temporary = temporaryOf(write);
  const mode = write.mode ?? old?.mode ?? null;
  discard(temporary);
  const options = { write: true, createNew: true, mode: mode === null ? 0o666 : 0o600 };
  using file = Deno.openSync(temporary, options);
  writeAll(file, write.after);
  if (Deno.build.os !== "windows") {
    if (old) keepOwner(temporary, file.statSync(), old);
    if (mode !== null && file.statSync().mode !== mode) setMode(temporary, mode & 0o7777);
  }
  file.syncSync();
}

/** A rename would replace a read-only file without a word. */
function checkWritable({ real, path }: FileWrite, old: Deno.FileInfo): void {
  if (old.mode !== null && (old.mode & 0o222) === 0) {
    throw new FileError("The file is read-only", {
      file: path,
      remedy: "Make it writable (chmod u+w) and try again.",
    });
  }
  Deno.openSync(real, { write: true }).close();
}

function keepOwner(temporary: string, made: Deno.FileInfo, old: Deno.FileInfo): void {
  if (made.uid === old.uid && made.gid === old.gid) return;
  for (const uid of [old.uid, null]) {
    try {
      return Deno.chownSync(temporary, uid, old.gid);
    } catch { /* Only root can give a file away; others may still keep its group. */ }
  }
}

function setMode(temporary: string, mode: number): void {
  try {
    Deno.chmodSync(temporary, mode);
  } catch (error) {
    // Memory cards and network shares have one mode for all files.
    const fixed = error instanceof Deno.errors.PermissionDenied ||
      error instanceof Deno.errors.NotSupported;
    if (!fixed) throw error;
  }
}

function place(write: FileWrite): void {
  if (!write.after) return Deno.removeSync(write.real);
  for (let tries = 1;; tries++) {
    try {
      return Deno.renameSync(temporaryOf(write), write.real);
    } catch (error) {
      // On Windows a virus scanner or sync tool may hold the file open for a moment.
      if (Deno.build.os !== "windows" || tries === 10) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, tries * 20);
    }
  }
}

function syncFolder(folder: string): void {
  try {
    using handle = Deno.openSync(folder);
    handle.syncSync();
  } catch { /* Windows cannot open a folder. */ }
}
