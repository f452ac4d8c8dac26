import { dirname } from "../deps/path.ts";
import { ConflictError, DaybookError, FileError } from "../errors/errors.ts";
import { discard, fileError, readBytes, statOf, syncFile, syncFolder, writeAll } from "./disk.ts";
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

/** A write that is done, and the mode that its file had. */
interface Placed {
  readonly write: FileWrite;
  readonly mode: number | null;
}

/**
 * Replaces every file or none, and then does the `renames`. All that can run out of space happens
 * before the first file is replaced, and a crash at any moment leaves each file whole. The caller
 * holds the locks. Returns the writes whose file could not keep its owner or group.
 */
export function replaceFiles(
  writes: readonly FileWrite[],
  renames: readonly Rename[] = [],
): FileWrite[] {
  const folders = missingFolders(writes, renames);
  const placed: Placed[] = [];
  const renamed: Rename[] = [];
  try {
    const reowned = writes.filter((write) => !attempt(write, stage));
    // Syncing takes long enough for an editor, which knows nothing of our locks, to save.
    writes.slice(1).forEach(checkUnchanged);
    for (const write of writes) {
      const mode = statOf(write.real)?.mode ?? null;
      attempt(write, place);
      placed.push({ write, mode });
      // A move must have reached its destination for good before its source lets go.
      if (placed.length < writes.length) syncFolder(dirname(write.real));
    }
    for (const rename of renames) {
      renameOnDisk(rename);
      renamed.unshift(rename);
    }
    return reowned;
  } catch (error) {
    for (const write of writes) discard(temporaryOf(write));
    renameBack(renamed, error);
    rollBack(placed, error);
    folders.reverse().forEach(discard);
    throw error;
  }
}

/** The one failure after which some files are new and others old. Its undo step must be kept. */
export class HalfWrittenError extends DaybookError {
  /** The writes that stand, where no rename does. */
  left?: readonly FileWrite[];
}

function halfWritten(file: string, cause: unknown): HalfWrittenError {
  const { message, place } = cause as DaybookError;
  const failure = message.replace(", so nothing was written", "");
  return new HalfWrittenError(`${failure}, and ${file} could not be put back`, {
    file: place?.file ?? file,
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

/** A file that was saved since it was replaced stays as it is. */
function rollBack(placed: readonly Placed[], cause: unknown): void {
  const left = new Set(placed.map(({ write }) => write));
  for (const { write, mode } of placed.toReversed()) {
    const back = { ...write, before: write.after, after: write.before, mode };
    try {
      stage(back);
      place(back);
      left.delete(write);
    } catch {
      discard(temporaryOf(back));
      // The text that it gave up may have moved to one of the others, which must keep it.
      if ((write.after?.length ?? 0) < (write.before?.length ?? 0)) break;
    }
  }
  if (left.size === 0) return;
  throw Object.assign(halfWritten([...left].at(-1)!.path, cause), { left: [...left] });
}

function checkUnchanged({ real, path, before }: FileWrite): void {
  if (!sameBytes(before, readBytes(real, path))) throw changedMeanwhile(path);
}

export function changedMeanwhile(path: string): ConflictError {
  return new ConflictError("Another program changed the file meanwhile, so nothing was written", {
    file: path,
    remedy: "Run the command again.",
  });
}

function attempt<T>(write: FileWrite, step: (write: FileWrite) => T): T {
  try {
    return step(write);
  } catch (error) {
    throw fileError("write it", write.path, error);
  }
}

/** Always the same hidden name, so that the next write clears up after a crash. */
export function temporaryOf({ real }: Pick<FileWrite, "real">): string {
  return `${dirname(real)}/.daybook-${digestOf(real)}.tmp`;
}

/** Writes the hidden copy. Returns false if that could not be given the file's owner and group. */
function stage(write: FileWrite): boolean {
  const old = statOf(write.real);
  // A file whose mode is asked for is generated, and may well be read-only.
  if (old && write.mode === null) checkWritable(write, old);
  if (!write.after) return true;
  if (!old) Deno.mkdirSync(dirname(write.real), { recursive: true });
  const temporary = temporaryOf(write);
  const mode = write.mode ?? old?.mode ?? null;
  discard(temporary);
  const options = {
    write: true,
    createNew: true,
    mode: mode === null ? write.widestMode ?? 0o666 : 0o600,
  };
  using file = Deno.openSync(temporary, options);
  writeAll(file, write.after);
  let keptOwner = true;
  if (Deno.build.os !== "windows") {
    if (old) keptOwner = keepOwner(temporary, file.statSync(), old);
    if (mode !== null && file.statSync().mode !== mode) setMode(temporary, mode & 0o7777);
  }
  syncFile(file);
  return keptOwner;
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

function keepOwner(temporary: string, made: Deno.FileInfo, old: Deno.FileInfo): boolean {
  if (made.uid === old.uid && made.gid === old.gid) return true;
  for (const uid of [old.uid, null]) {
    try {
      Deno.chownSync(temporary, uid, old.gid);
      return uid !== null || made.uid === old.uid;
    } catch { /* Only root can give a file away; others may still keep its group. */ }
  }
  return false;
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
  for (let tries = 1;; tries++) {
    checkUnchanged(write);
    try {
      if (!write.after) return Deno.removeSync(write.real);
      return Deno.renameSync(temporaryOf(write), write.real);
    } catch (error) {
      // On Windows a virus scanner or sync tool may hold the file open for a moment.
      if (Deno.build.os !== "windows" || tries === 10) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, tries * 20);
    }
  }
}
