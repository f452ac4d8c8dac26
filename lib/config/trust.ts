/** Trust records: for each trusted folder, a fingerprint of its settings and the code they load. */
import { FileError } from "../errors/errors.ts";
import { discard, fileError, readBytes, realPath, statOf, writePrivate } from "../store/disk.ts";
import { type Env, pathFrom } from "../store/paths.ts";
import { recordPathOf } from "./locate.ts";
import { localModules } from "./modules.ts";
import type { Source } from "./source.ts";

const VERSION = 1;

interface TrustRecord {
  readonly version: number;
  readonly folder: string;
  /** The SHA-256 of each file, by its path from the folder. */
  readonly files: Readonly<Record<string, string>>;
}

export class Trust {
  /** The settings files, and the local modules that they import. */
  readonly sources: readonly Source[];
  readonly #folder: string;
  readonly #record: string | null;

  constructor(folder: string, settings: readonly Source[], cwd: string, env: Env) {
    this.#folder = folder;
    this.#record = recordPathOf(folder, env);
    this.sources = settings.flatMap((source) =>
      source.absolute.endsWith(".json") ? [source] : localModules(source, cwd)
    );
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
