/** Trust records: for each trusted folder, a fingerprint of its settings and the code they load. */
import { FileError, TrustError } from "../errors/errors.ts";
import { discard, fileError, readBytes, realPath, statOf, writePrivate } from "../store/disk.ts";
import { pathFrom } from "../store/paths.ts";
import type { Environment } from "./environment.ts";
import { localModules } from "./modules.ts";
import { requireSource, type Source } from "./source.ts";

const VERSION = 1;

interface TrustRecord {
  readonly version: number;
  readonly folder: string;
  /** The SHA-256 of each file, by its path from the folder. */
  readonly files: Readonly<Record<string, string>>;
}

/** The settings that were found in a folder. */
export interface FoundSettings {
  readonly folder: string;
  readonly files: readonly string[];
  /** Where the folder's trust record is, if it has one; null for a user without a home. */
  readonly record: string | null;
}

/** Whether the settings are trusted as they are. Code that is not is asked about, or refused. */
export async function checkTrust(
  found: FoundSettings,
  { options, cwd, warn }: Environment,
): Promise<boolean> {
  const trust = await Trust.of(found, cwd);
  const changes = await trust.changes();
  const code = found.files.find((file) => file.endsWith(".ts"));
  if (changes?.length === 0) return true;
  if (!code) return false;
  const file = pathFrom(cwd, code);
  const message = changes
    ? `${changes.map(({ path }) => path).join(", ")} changed since you trusted this notebook`
    : "These settings are code, and this notebook is not trusted";
  const remedy = "Read it, then run `daybook trust`. Or go on without it: --no-config.";
  if (options.untrusted === "skip") {
    warn({ file, rule: "untrusted", message, remedy });
    return false;
  }
  if (!await options.ask?.confirm(`${file}: ${message}. Trust it, and let it run as you?`)) {
    throw new TrustError(message, { file, remedy });
  }
  await trust.grant();
  return true;
}

export class Trust {
  /** The settings files, and the local modules that they import. */
  readonly sources: readonly Source[];
  readonly #folder: string;
  readonly #record: string | null;

  static async of(found: FoundSettings, cwd: string): Promise<Trust> {
    const sources = await Promise.all(found.files.map(async (file) => {
      const source = requireSource(file, cwd);
      return file.endsWith(".json") ? [source] : await localModules(source, cwd);
    }));
    return new Trust(found, sources.flat());
  }

  private constructor({ folder, record }: FoundSettings, sources: readonly Source[]) {
    this.#folder = folder;
    this.#record = record;
    this.sources = sources;
  }

  /** The files that are new or changed since `grant`; null for a folder that was never trusted. */
  async changes(): Promise<Source[] | null> {
    const record = this.#read();
    if (!record) return null;
    const digests = await this.#digests();
    return this.sources.filter((_, i) => record.files[digests[i][0]] !== digests[i][1]);
  }

  async grant(): Promise<void> {
    if (!this.#record) {
      throw new FileError("There is no folder for trust records", {
        remedy: "Set HOME or XDG_STATE_HOME.",
      });
    }
    const files = Object.fromEntries(await this.#digests());
    const record: TrustRecord = { version: VERSION, folder: realPath(this.#folder), files };
    try {
      writePrivate(this.#record, [new TextEncoder().encode(JSON.stringify(record, null, 2))]);
    } catch (error) {
      throw fileError("record the trust", this.#record, error);
    }
  }

  /** Returns whether there was a record. */
  revoke(): boolean {
    if (!this.#record || !statOf(this.#record)) return false;
    discard(this.#record);
    if (statOf(this.#record)) throw fileError("remove it", this.#record, "permission denied");
    return true;
  }

  /** A record that is damaged, or from a later release, trusts nothing. */
  #read(): TrustRecord | null {
    try {
      const bytes = this.#record === null ? null : readBytes(this.#record, this.#record);
      const record: TrustRecord | null = bytes && JSON.parse(new TextDecoder().decode(bytes));
      const fits = record?.version === VERSION && record.folder === realPath(this.#folder);
      return fits && record.files ? record : null;
    } catch {
      return null;
    }
  }

  #digests(): Promise<[string, string][]> {
    return Promise.all(this.sources.map(async ({ absolute, path }): Promise<[string, string]> => {
      const bytes = new Uint8Array(readBytes(absolute, path) ?? []);
      const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
      return [pathFrom(this.#folder, absolute), digest.toHex()];
    }));
  }
}
