/** Agendas as read-only files in the cache folder, which any editor can show. */
import { fileUrlOf, pathOfUrl } from "../config/modules.ts";
import { resolve } from "../deps/path.ts";
import { FileError, RefusalError } from "../errors/errors.ts";
import type { ParsedItem, ParsedNote } from "../model/parsed.ts";
import type { Notebook } from "../notebook/types.ts";
import { findItem } from "../query/refs.ts";
import type { Session } from "../session/session.ts";
import { fileError, readBytes, realPath, writePrivate } from "../store/disk.ts";
import { digestOf, sameBytes } from "../store/encoding.ts";
import { isWithin, userFolder } from "../store/paths.ts";
import type { Workspace } from "./workspace.ts";

/** What `daybook agenda WHEN` prints. */
export type AgendaText = (notebook: Notebook, when: string) => Promise<string>;

/** A row's last column. */
const REF = /(?<= {2})\S(?:\S| (?! ))*:\d+@[\da-f]{4}(?=\s*$)/;

export class Agendas {
  /** The WHEN of each file that is kept up to date, by its path. */
  readonly #kept = new Map<string, string>();

  /** The URI under which the editor has closed a file. To reload one, it closes and opens it. */
  readonly #closed = new Map<string, string>();

  constructor(readonly workspace: Workspace, readonly textOf: AgendaText) {}

  /** Writes an agenda, and returns its URI. */
  async open(when: string): Promise<string> {
    const session = await this.workspace.ownSession();
    const folder = folderOf(session);
    if (!folder) {
      throw new FileError("There is no cache folder", { remedy: "Set HOME or XDG_CACHE_HOME." });
    }
    // Refs start from the working directory. As Markdown, it gets this server in every editor.
    const key = digestOf(JSON.stringify([session.paths.cwd, session.paths.root, when]));
    const path = resolve(folder, key, "agenda.md");
    await this.#write(session, path, when);
    this.#kept.set(path, when);
    this.#closed.delete(path);
    return fileUrlOf(path);
  }

  async renew(): Promise<void> {
    for (const [path, when] of this.#kept) {
      const uri = this.#closed.get(path);
      if (uri && !this.workspace.buffers.has(uri)) continue;
      await this.#write(await this.workspace.ownSession(), path, when);
    }
  }

  closed(uri: string): void {
    if (this.has(uri)) this.#closed.set(pathOfUrl(uri), uri);
  }

  has(uri: string): boolean {
    const folder = uri.startsWith("file:") && folderOf(this.workspace.onDisk());
    return folder ? isWithin(realPath(folder), realPath(pathOfUrl(uri))) : false;
  }

  /** The item of a row. The editor's text counts, since it may not have read the newest yet. */
  async itemAt(
    session: Session,
    uri: string,
    line: number,
  ): Promise<{ note: ParsedNote; item: ParsedItem } | null> {
    const text = this.workspace.buffers.get(uri)?.text ?? await Deno.readTextFile(pathOfUrl(uri));
    const ref = REF.exec(text.split("\n")[line] ?? "")?.[0];
    try {
      return ref ? await findItem(session, ref) : null;
    } catch (error) {
      if (error instanceof RefusalError) return null;
      throw error;
    }
  }

  async #write({ notebook }: Session, path: string, when: string): Promise<void> {
    const bytes = new TextEncoder().encode(`${await this.textOf(notebook, when)}\n`);
    const old = readBytes(path, path);
    if (sameBytes(bytes, old)) return;
    try {
      // Windows replaces no read-only file.
      if (old && Deno.build.os === "windows") Deno.chmodSync(path, 0o600);
      writePrivate(path, [bytes]);
      Deno.chmodSync(path, 0o400);
    } catch (error) {
      throw fileError("write it", path, error);
    }
  }
}

function folderOf({ env }: Session): string | null {
  const cache = userFolder("cache", env);
  return cache && resolve(cache, "agendas");
}
