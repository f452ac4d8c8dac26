// `path/mod.js` would touch `globalThis.process`, which doubles the start-up time.
import { dirname as posixDirname } from "npm:deno-std@1.4.0/path/posix/dirname.js";
import { relative as posixRelative } from "npm:deno-std@1.4.0/path/posix/relative.js";
import { resolve as posixResolve } from "npm:deno-std@1.4.0/path/posix/resolve.js";

interface Platform {
  dirname(path: string): string;
  relative(from: string, to: string): string;
  resolve(...paths: string[]): string;
}

const platform: Platform = Deno.build.os === "windows"
  ? await import("npm:deno-std@1.4.0/path/windows/mod.js")
  : { dirname: posixDirname, relative: posixRelative, resolve: posixResolve };

export const { dirname, relative, resolve } = platform;
