import { dirname, resolve } from "../../../deps/path.ts";
import type { Host } from "../../../model/host.ts";
import { fileError, statOf, writeAll } from "../../../store/disk.ts";
import { plainLines } from "../../../text/plain.ts";
import { badValue } from "../bad_value.ts";

/** Writes a result, or throws a `FileError`. */
export type Destination = (pieces: Iterable<string>) => void;

const CHUNK_LENGTH = 1 << 16;

/** Checks `--output` at once, but touches nothing before there is a result. */
export function destinationOf(output: string, host: Host): Destination {
  if (output === "-") {
    const shown = host.terminal.stdout ? plainLines : String;
    return reporting("stdout", (pieces) => {
      for (const chunk of chunksOf(pieces)) host.stdout(shown(chunk));
    });
  }
  const path = resolve(host.cwd, output);
  if (output === "" || !statOf(dirname(path))?.isDirectory) {
    throw badValue("output", output, "a file in a folder that exists");
  }
  if (isSymlink(path)) throw badValue("output", output, "a file that is no symlink");
  return reporting(`--output ${output}`, (pieces) => {
    using file = Deno.openSync(path, { write: true, create: true, truncate: true });
    const encoder = new TextEncoder();
    for (const chunk of chunksOf(pieces)) writeAll(file, encoder.encode(chunk));
  });
}

function reporting(name: string, write: Destination): Destination {
  return (pieces) => {
    try {
      write(pieces);
    } catch (error) {
      throw fileError(`write to ${name}`, name, error);
    }
  };
}

function isSymlink(path: string): boolean {
  try {
    return Deno.lstatSync(path).isSymlink;
  } catch {
    return false;
  }
}

function* chunksOf(pieces: Iterable<string>): Generator<string> {
  let chunk = "";
  for (const piece of pieces) {
    chunk += piece;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = "";
  }
  yield chunk;
}
