/** The local modules that a TypeScript configuration can load, found without running it. */
import { dirname, resolve } from "../deps/path.ts";
import { walk } from "../store/walk.ts";
import { fileError, statOf } from "../store/disk.ts";
import { pathFrom } from "../store/paths.ts";
import { readSource, type Source } from "./source.ts";

const GAP = String.raw`(?:\s|/\*[^]{0,2000}?\*/|//.*\n){0,200}`;

/** Takes in more than it must, such as an import in a comment. That costs only an extra `trust`. */
const IMPORT = new RegExp(
  String.raw`\b(?:from|import|require)${GAP}(?:\(${GAP})?(["'\x60])((?:\.{0,2}/|file:)[^\n]*?)\1`,
  "g",
);

/** An import whose path is worked out at run time, escaped, or left to an import map. */
const OPEN_IMPORT = new RegExp(
  String.raw`\b(?:import|require)${GAP}\((?!${GAP}(["'])[^"'\\\n]*\1${GAP}[,)])|\bnew Worker\b` +
    String.raw`|\b(?:from|import)${GAP}\(?["'](?!\.{0,2}/[^"'\\\n]*["']|[a-z]+:|daybook["'])`,
);

/** Erased before anything runs. Following one would take in all of daybook's own source. */
const TYPE_IMPORT = /^import type \{[\w$,\s]*\} from ["'][^"'\n]*["']/gm;

const CODE = /\.([cm]?[jt]sx?|wasm)$|^(deno|package|import_map)\.jsonc?$/i;

export function fileUrlOf(absolute: string): string {
  // The server of a Windows share is the URL's host.
  const path = Deno.build.os === "windows"
    ? `/${absolute.replaceAll("\\", "/")}`.replace(/^\/{3}/, "")
    : absolute;
  return new URL(`file://${path.replace(/[%#?\\\s]/g, encodeURIComponent)}`).href;
}

export function pathOfUrl(url: string): string {
  const { hostname, pathname } = new URL(url);
  // A percent sign that starts no escape stands for itself.
  const path = decodeURIComponent(pathname.replace(/%(?![\da-f]{2})/gi, "%25"));
  if (Deno.build.os !== "windows") return resolve(path);
  return resolve(hostname ? `//${hostname}${path}` : path.slice(1));
}

/** The entry first. Where an import cannot be followed, all code beside the entry counts. */
export async function localModules(entry: Source, cwd: string): Promise<Source[]> {
  const modules = new Map([[entry.absolute, entry]]);
  const add = (absolute: string): void => {
    if (modules.has(absolute) || !statOf(absolute)?.isFile) return;
    const source = readSource(absolute, cwd);
    if (source) modules.set(absolute, source);
  };
  let open = false;
  for (const { absolute, text: written } of modules.values()) {
    const text = written.replace(TYPE_IMPORT, "");
    for (const [, , specifier] of text.matchAll(IMPORT)) {
      const path = importedPath(specifier, absolute);
      if (path) add(path);
    }
    if (!open && OPEN_IMPORT.test(text)) {
      open = true;
      (await codeUnder(dirname(entry.absolute), cwd)).forEach(add);
    }
  }
  return [...modules.values()];
}

export function importedPath(specifier: string, importer: string): string | null {
  try {
    return pathOfUrl(new URL(specifier, fileUrlOf(importer)).href);
  } catch {
    return null;
  }
}

/** Hidden and ignored code can be imported too. A link counts as a file, but not as a folder. */
async function codeUnder(top: string, cwd: string): Promise<string[]> {
  const absolute = (path: string): string => resolve(top, path);
  const files = await walk([{ path: "", state: null }], {
    absolute,
    takes: ({ name, isDirectory, isSymlink }) =>
      isDirectory ? !isSymlink && name !== ".git" && name !== ".obsidian" : CODE.test(name),
    fail(folder, error) {
      throw fileError("read this folder", pathFrom(cwd, absolute(folder)), error);
    },
  });
  return files.map(absolute);
}
