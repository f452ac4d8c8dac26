import { isNoteName, loadSyntax } from "../dialects/extensions.ts";
import { TrustError } from "../errors/errors.ts";
import { LIMITS } from "../errors/limits.ts";
import { cleanText } from "../text/lines.ts";
import type { Notes } from "../session/session.ts";
import { fileError, readBytes, statOf } from "./disk.ts";
import { decodeText, strayBytes } from "./encoding.ts";
import { leavesRoot } from "./paths.ts";
import type { Store } from "./store.ts";
import type { Walker } from "./walk.ts";

/** Reading, as the layers above see it. Walking and parsing load when they are first needed. */
export function createNotes(store: Store, templates: ReadonlySet<string>): Notes {
  const { paths } = store;

  async function walker(): Promise<Walker> {
    const { Walker } = await import("./walk.ts");
    return new Walker(paths, await store.scope(), store.warn);
  }

  function read(file: string, most?: number): Uint8Array | null {
    try {
      paths.guard(file, "read");
    } catch (error) {
      // A scan follows a note's symlink wherever it leads, so that note can be shown too.
      const isNote = !leavesRoot(file) && isNoteName(file) && !templates.has(file);
      if (!(error instanceof TrustError && isNote)) throw error;
    }
    return readBytes(paths.absolute(file), paths.shown(file), most);
  }

  return {
    files: async () => (await walker()).files(),
    includes: async (file) => (await walker()).includes(file),
    scan: async (need = {}, keep = () => true) =>
      (await import("./scan.ts")).scan(store, need, keep),
    readBytes: (file) => read(file),
    readText(file) {
      const bytes = read(file, LIMITS.fileBytes);
      if (!bytes) return null;
      const decoded = decodeText(bytes, paths.shown(file));
      if (decoded.stray >= 0) store.warn(strayBytes(file, decoded));
      return cleanText(decoded.raw);
    },
    exists: (file) => statOf(paths.absolute(file)) !== null,
    filesUnder: (folder) => filesUnder(store, folder),
    async parse(file, text) {
      const { parseNote } = await import("./parser.ts");
      return parseNote(await loadSyntax(file), text, { ...store.reading, file }, paths.shown(file));
    },
  };
}

function filesUnder({ paths }: Store, top: string): string[] {
  const files: string[] = [];
  const seen = new Set<string>();
  const folders = statOf(paths.absolute(top))?.isDirectory ? [top === "." ? "" : top] : [];
  for (const folder of folders) {
    try {
      const real = paths.guard(folder, "read");
      if (seen.has(real)) continue;
      seen.add(real);
      for (const entry of Deno.readDirSync(real)) {
        if (entry.name.startsWith(".") || entry.name === "node_modules") continue;
        const file = folder === "" ? entry.name : `${folder}/${entry.name}`;
        const info = entry.isSymlink ? statOf(paths.absolute(file)) : entry;
        if (info?.isDirectory) folders.push(file);
        else if (info?.isFile) files.push(file);
      }
    } catch (error) {
      if (folder !== top && error instanceof TrustError) continue;
      throw fileError("read this folder", paths.shown(folder), error);
    }
  }
  return files.sort();
}
