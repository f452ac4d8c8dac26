/**
 * The undo history of one notebook: a file for each write, numbered in order.
 *
 * A file is one line of JSON, a `Header`, and then for each note its bytes after the write,
 * followed by those that the write took out between an unchanged prefix and suffix.
 */
import { FileError } from "../errors/errors.ts";
import { discard, fileError, isMissing, realPath, statOf, writeAll } from "./disk.ts";
import { commonPrefix, commonSuffix, concat, digestOf } from "./encoding.ts";
import type { FileWrite } from "./overlay.ts";
import type { Rename } from "./rename.ts";

const VERSION = 1;
/** That of a step with renames, so that a release which knows none does not undo half of it. */
const RENAMING_VERSION = 2;
const MOST_ENTRIES = 200;
const MOST_BYTES = 100 * 1024 * 1024;

interface Header {
  readonly version: number;
  readonly time: string;
  readonly label: string;
  /** The folders that the write created. */
  readonly folders: readonly string[];
  /** What moved after the files were written. */
  readonly renames?: readonly Rename[];
  readonly files: readonly {
    readonly real: string;
    /** The mode to go back to, where the write changed it. */
    readonly mode: number | null;
    /** The length of the bytes after; null for a removed file. */
    readonly after: number | null;
    /** Null for a new file. */
    readonly before: { prefix: number; removed: number; suffix: number } | null;
  }[];
}

export interface Step extends Pick<Header, "time" | "label" | "folders"> {
  readonly files: readonly Omit<FileWrite, "path">[];
  readonly renames: readonly Rename[];
}

export interface StoredStep extends Step {
  forget(): void;
}

export class History {
  readonly #folder: string;

  constructor(stateFolder: string, root: string) {
    this.#folder = `${stateFolder}/history/${digestOf(realPath(root))}`;
  }

  /** Returns a function that takes the record back, for a write that then fails. */
  record(step: Step): () => void {
    let path: string | null = null;
    try {
      Deno.mkdirSync(this.#folder, { recursive: true, mode: 0o700 });
      const older = this.#names();
      for (let number = parseInt(older[0] ?? "0") + 1;; number++) {
        const name = `${this.#folder}/${String(number).padStart(10, "0")}.undo`;
        try {
          using file = Deno.openSync(name, { write: true, createNew: true, mode: 0o600 });
          path = name;
          for (const part of pack(step)) writeAll(file, part);
          return () => discard(name);
        } catch (error) {
          // Another process, writing other notes, took this number.
          if (!(error instanceof Deno.errors.AlreadyExists)) throw error;
        }
      }
    } catch (error) {
      if (path) discard(path);
      throw fileError("keep the undo history", this.#folder, error);
    }
  }

  /** Drops the oldest steps beyond the bounds. The latest always stays. */
  trim(): void {
    let bytes = 0;
    this.#names().forEach((name, age) => {
      const path = `${this.#folder}/${name}`;
      bytes += statOf(path)?.size ?? 0;
      if (age >= MOST_ENTRIES || (age > 0 && bytes > MOST_BYTES)) discard(path);
    });
  }

  /** Latest first. A record that a crash cut short stands for no write, and is passed over. */
  *steps(): Generator<StoredStep> {
    for (const name of this.#names()) {
      const path = `${this.#folder}/${name}`;
      try {
        const step = unpack(Deno.readFileSync(path), path);
        if (step) yield { ...step, forget: () => discard(path) };
      } catch (error) {
        if (!isMissing(error)) throw fileError("read the undo history", path, error);
      }
    }
  }

  #names(): string[] {
    if (!statOf(this.#folder)) return [];
    return [...Deno.readDirSync(this.#folder)].map((entry) => entry.name)
      .filter((name) => /^\d{10}\.undo$/.test(name)).sort().reverse();
  }
}

function pack({ files, ...step }: Step): Uint8Array[] {
  const parts: Uint8Array[] = [];
  const entries = files.map(({ real, mode, before, after }) => {
    const kept = after ?? new Uint8Array();
    parts.push(kept);
    if (!before) return { real, mode, after: kept.length, before };
    const prefix = commonPrefix(before, kept);
    const suffix = commonSuffix(before.subarray(prefix), kept.subarray(prefix));
    parts.push(before.subarray(prefix, before.length - suffix));
    const removed = before.length - prefix - suffix;
    return { real, mode, after: after && after.length, before: { prefix, removed, suffix } };
  });
  const version = step.renames.length > 0 ? RENAMING_VERSION : VERSION;
  const header: Header = { version, ...step, files: entries };
  return [new TextEncoder().encode(`${JSON.stringify(header)}\n`), ...parts];
}

function unpack(bytes: Uint8Array, path: string): Step | null {
  let at = bytes.indexOf(10) + 1;
  let header: Header;
  try {
    header = JSON.parse(new TextDecoder().decode(bytes.subarray(0, at)));
  } catch {
    return null;
  }
  if (header.version !== VERSION && header.version !== RENAMING_VERSION) {
    throw new FileError("A newer daybook wrote this undo history", {
      file: path,
      remedy: "Upgrade daybook to use it.",
    });
  }
  const take = (length: number): Uint8Array => bytes.subarray(at, at += length);
  const files = header.files.map(({ real, mode, after, before }) => {
    const kept = take(after ?? 0);
    return {
      real,
      mode,
      after: after === null ? null : kept,
      before: before && concat([
        kept.subarray(0, before.prefix),
        take(before.removed),
        kept.subarray(kept.length - before.suffix),
      ]),
    };
  });
  const { time, label, folders, renames = [] } = header;
  return at === bytes.length ? { time, label, folders, files, renames } : null;
}
