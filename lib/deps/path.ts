import * as posix from "./posix_path.ts";

export const { dirname, relative, resolve }: typeof posix = Deno.build.os === "windows"
  ? await import("npm:deno-std@1.4.0/path/windows/mod.js")
  : posix;
