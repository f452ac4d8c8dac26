// How the bundle is started: with the Deno that npm installed beside it.
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { arch, platform } from "node:process";
import { fileURLToPath } from "node:url";

export const folder = dirname(fileURLToPath(import.meta.url));

export function findDeno() {
  try {
    const name = `@deno/${platform}-${arch}${platform === "linux" ? "-glibc" : ""}/package.json`;
    const home = dirname(createRequire(import.meta.url).resolve(name));
    return join(home, platform === "win32" ? "deno.exe" : "deno");
  } catch {
    return "deno";
  }
}

export const DENO_ARGS = [
  ...["run", "-A", "--quiet", "--no-config"],
  // Without it, Deno reads every command's modules at each start.
  "--unstable-lazy-dynamic-imports",
  join(folder, "../dist/bundle/cli.js"),
];
