/** What the last `publish` made each page from. It lives in the cache, and can always be lost. */
import { dirname, resolve } from "../../deps/path.ts";
import type { Session } from "../../session/session.ts";
import { userFolder } from "../../store/paths.ts";
import type { PageLink } from "../source.ts";

export interface PageRecord {
  /** Covers the note's prepared text, the settings, `dependencies` and the page itself. */
  readonly fingerprint: string;
  readonly dependencies: readonly string[];
  /** The files that the page links to, each with whether it shows it as an image. */
  readonly links: readonly [file: string, isImage: boolean][];
  /** Its links as they are written. Another note's change can lead them elsewhere. */
  readonly followed?: readonly PageLink[];
  readonly title: string;
  readonly date: string;
}

export async function digest(content: string | Uint8Array | null): Promise<string> {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  return bytes
    ? new Uint8Array(await crypto.subtle.digest("SHA-256", bytes as BufferSource)).toHex()
    : "";
}

async function recordsPath(session: Session, project: string): Promise<string | null> {
  const folder = userFolder("cache", session.env);
  const name = (await digest(JSON.stringify([session.paths.root, project]))).slice(0, 32);
  return folder && resolve(folder, "publish", `${name}.json`);
}

export async function recall(session: Session, project: string): Promise<Map<string, PageRecord>> {
  try {
    const { check, json } = JSON.parse(
      await Deno.readTextFile((await recordsPath(session, project))!),
    );
    return new Map(check === await digest(json) ? JSON.parse(json) : []);
  } catch {
    return new Map();
  }
}

export async function remember(
  session: Session,
  project: string,
  records: ReadonlyMap<string, PageRecord>,
): Promise<void> {
  try {
    const path = (await recordsPath(session, project))!;
    const json = JSON.stringify([...records]);
    await Deno.mkdir(dirname(path), { recursive: true, mode: 0o700 });
    await Deno.writeTextFile(path, JSON.stringify({ check: await digest(json), json }));
  } catch {
    // The next run converts every page again.
  }
}
