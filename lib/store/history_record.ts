/**
 * One step of the undo history as bytes.
 *
 * Version 2 starts with a line of JSON that holds the version and the CRC-32 of all that follows.
 * Then comes another, the `Header`, whose paths start at the notebook's root. Then, for each file,
 * come its bytes after the write, and those that the write took out between an unchanged prefix and
 * suffix. Version 1 has no first line: its header holds the version, and its paths are absolute.
 */
import { resolve } from "../deps/path.ts";
import { commonPrefix, commonSuffix, concat } from "./encoding.ts";
import type { FileWrite } from "./overlay.ts";
import { pathFrom } from "./paths.ts";
import type { Rename } from "./rename.ts";

const VERSION = 2;

/** What one command wrote. Its paths are absolute. */
export interface Step {
  readonly time: string;
  readonly label: string;
  /** The folders that the write created. */
  readonly folders: readonly string[];
  /** Here `mode` is the one to go back to, where the write changed it. */
  readonly files: readonly Pick<FileWrite, "real" | "mode" | "before" | "after">[];
  /** What moved after the files were written. */
  readonly renames: readonly Rename[];
}

interface Header extends Pick<Step, "time" | "label" | "folders"> {
  readonly renames?: readonly Rename[];
  readonly files: readonly {
    readonly real: string;
    readonly mode: number | null;
    /** The length of the bytes after; null for a removed file. */
    readonly after: number | null;
    /** Null for a new file. */
    readonly before: { prefix: number; removed: number; suffix: number } | null;
  }[];
}

export function pack(step: Step, root: string): Uint8Array[] {
  const { files, ...facts } = withPaths(step, (path) => pathFrom(root, path));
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
  parts.unshift(lineOf({ ...facts, files: entries } satisfies Header));
  return [lineOf({ version: VERSION, crc32: crc32(parts) }), ...parts];
}

export function unpack(bytes: Uint8Array, root: string): Step | "damaged" | "newer" {
  try {
    const [{ version, crc32: sum }, rest] = firstLine<{ version: number; crc32: number }>(bytes);
    if (Number.isInteger(version) && version > VERSION) return "newer";
    if (version === 1) {
      const step = stepOf(bytes);
      return endsInZeros(step, bytes) ? "damaged" : step;
    }
    if (version !== VERSION || sum !== crc32([rest])) return "damaged";
    return withPaths(stepOf(rest), (path) => resolve(root, path));
  } catch {
    return "damaged";
  }
}

/** Throws unless the bytes are a header and exactly what it describes. */
function stepOf(bytes: Uint8Array): Step {
  const [{ time, label, folders, renames = [], files: entries }, body] = firstLine<Header>(bytes);
  let at = 0;
  const take = (length: number): Uint8Array => body.subarray(at, at += length);
  const files = entries.map(({ real, mode, after, before }) => {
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
  const texts = [time, label, ...folders, ...files.map(({ real }) => real)];
  if (at !== body.length || texts.some((text) => typeof text !== "string")) {
    throw new RangeError("The record does not fit its header");
  }
  return { time, label, folders, files, renames };
}

/** Version 1 has no checksum, but a power cut leaves zeros, which only UTF-16 and pictures hold. */
function endsInZeros({ files }: Step, bytes: Uint8Array): boolean {
  const { before, after } = files.at(-1)!;
  return bytes.at(-1) === 0 && [before, after].some((side) => side?.length && !side.includes(0));
}

function withPaths(step: Step, change: (path: string) => string): Step {
  return {
    ...step,
    folders: step.folders.map(change),
    files: step.files.map((file) => ({ ...file, real: change(file.real) })),
    renames: step.renames.map(({ from, to }) => ({ from: change(from), to: change(to) })),
  };
}

function lineOf(value: unknown): Uint8Array {
  return new TextEncoder().encode(`${JSON.stringify(value)}\n`);
}

function firstLine<T>(bytes: Uint8Array): [value: T, rest: Uint8Array] {
  const end = bytes.indexOf(10) + 1;
  return [JSON.parse(new TextDecoder().decode(bytes.subarray(0, end))), bytes.subarray(end)];
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ crc >>> 1 : crc >>> 1;
  return crc;
});

/** As `node:zlib` has it, which takes longer to load than an edit does. */
function crc32(parts: readonly Uint8Array[]): number {
  let crc = -1;
  for (const part of parts) {
    for (let i = 0; i < part.length; i++) crc = CRC_TABLE[(crc ^ part[i]) & 0xff] ^ crc >>> 8;
  }
  return ~crc >>> 0;
}
