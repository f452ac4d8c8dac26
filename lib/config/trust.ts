/** Trust records: for each trusted folder, a fingerprint of its settings and the code they load. */
import { FileError, TrustError } from "../errors/errors.ts";
import { discard, fileError, readBytes, realPath, statOf, writePrivate } from "../store/disk.ts";
import { type Env, pathFrom } from "../store/paths.ts";
import type { Environment } from "./environment.ts";
import { recordPathOf } from "./locate.ts";
import { localModules } from "./modules.ts";
import { requireSource, type Source } from "./source.ts";

const VERSION = 1;

interface TrustRecord {
  readonly version: number;
  readonly folder: string;
  /** The SHA-256 of each file, by its path from the folder. */
  readonly files: Readonly<Record<string, string>>;
}

/** Some settings files, and the local modules that they import. */
export async function watchedFiles(files: readonly string[], cwd: string): Promise<Source[]> {
  const sources: Source[][] = [];
  for (const file of files) {
    const source = requireSource(file, cwd);
    sources.push(file.endsWith(".json") ? [source] : await localModules(source, cwd));
  }
  return sources.flat();
}

/** Whether a folder's settings are trusted as they are. Code that is not is asked about, or refused. */
export async function checkTrust(
  folder: string,
  files: readonly string[],
  { options, cwd, env, warn }: Environment,
): Promise<boolean> {
  const sources = await watchedFiles(files, cwd);
  const recorded = recordOf(folder, env)?.files;
  const digests = recorded ? await digestsOf(folder, sources) : [];
  const changes = recorded && sources.filter((_, i) => recorded[digests[i][0]] !== digests[i][1]);
  const code = files.find((file) => file.endsWith(".ts"));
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
  await grantTrust(folder, sources, env);
  return true;
}

export async function grantTrust(
  folder: string,
  sources: readonly Source[],
  env: Env,
): Promise<void> {
  const path = recordPathOf(folder, env);
  if (!path) {
    throw new FileError("There is no folder for trust records", {
      remedy: "Set HOME or XDG_STATE_HOME.",
    });
  }
  const files = Object.fromEntries(await digestsOf(folder, sources));
  const record: TrustRecord = { version: VERSION, folder: realPath(folder), files };
  try {
    writePrivate(path, [new TextEncoder().encode(JSON.stringify(record, null, 2))]);
  } catch (error) {
    throw fileError("record the trust", path, error);
  }
}

export function revokeTrust(folder: string, env: Env): void {
  const path = recordPathOf(folder, env);
  if (!path) return;
  discard(path);
  if (statOf(path)) throw fileError("remove it", path, "permission denied");
}

/** A record that is damaged, or from a later release, trusts nothing. */
function recordOf(folder: string, env: Env): TrustRecord | null {
  const path = recordPathOf(folder, env);
  try {
    const bytes = path === null ? null : readBytes(path, path);
    const record: TrustRecord | null = bytes && JSON.parse(new TextDecoder().decode(bytes));
    return record?.version === VERSION && record.folder === realPath(folder) ? record : null;
  } catch {
    return null;
  }
}

function digestsOf(folder: string, sources: readonly Source[]): Promise<[string, string][]> {
  return Promise.all(sources.map(async ({ absolute, path }): Promise<[string, string]> => {
    const bytes = new Uint8Array(readBytes(absolute, path) ?? []);
    const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
    return [pathFrom(folder, absolute), digest.toHex()];
  }));
}
