import { resolve } from "../deps/path.ts";

export type Env = (name: string) => string | undefined;

/** The variable of each folder, then its default on Linux, macOS and Windows. */
const FOLDERS = {
  config: ["XDG_CONFIG_HOME", ".config", ".config", "AppData/Roaming"],
  cache: ["XDG_CACHE_HOME", ".cache", "Library/Caches", "AppData/Local/cache"],
  state: ["XDG_STATE_HOME", ".local/state", "Library/Application Support", "AppData/Local"],
} as const;

function homeFolder(env: Env): string | undefined {
  return env("HOME") || env("USERPROFILE") || undefined;
}

/** Where daybook keeps its own files of one kind; null for a user without a home. */
export function userFolder(kind: keyof typeof FOLDERS, env: Env): string | null {
  const [variable, linux, mac, windows] = FOLDERS[kind];
  const base = env(variable);
  // The XDG rules ignore a relative path, which a notebook could otherwise supply.
  if (base && /^([/\\]|[a-z]:)/i.test(base)) return resolve(base, "daybook");
  const home = homeFolder(env);
  const usual = Deno.build.os === "windows" ? windows : Deno.build.os === "darwin" ? mac : linux;
  return home ? resolve(home, usual, "daybook") : null;
}

/** An absolute path. `~` is the home folder. */
export function resolvePath(from: string, path: string, env: Env): string {
  const home = /^~([/\\]|$)/.test(path) ? homeFolder(env) : undefined;
  return home ? resolve(home, path.slice(2)) : resolve(from, path);
}
