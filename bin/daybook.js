#!/usr/bin/env node
// What npm puts on the PATH: starts the bundle with the Deno that npm installed beside it.
import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";

const { platform, arch } = process;

function findDeno() {
  try {
    const name = `@deno/${platform}-${arch}${platform === "linux" ? "-glibc" : ""}/package.json`;
    const folder = dirname(createRequire(import.meta.url).resolve(name));
    return join(folder, platform === "win32" ? "deno.exe" : "deno");
  } catch {
    return "deno";
  }
}

// Without it, Deno reads every command's modules at each start.
const LAZY = "--unstable-lazy-dynamic-imports";
const bundle = fileURLToPath(new URL("../dist/bundle/cli.js", import.meta.url));
const args = ["run", "-A", "--quiet", "--no-config", LAZY, bundle, ...process.argv.slice(2)];
const env = { ...process.env, DENO_NO_UPDATE_CHECK: "1" };
const child = spawn(findDeno(), args, { stdio: "inherit", env });

// The terminal sends Ctrl-C to the child as well, which may need a moment to clear up.
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"];
for (const signal of SIGNALS) process.on(signal, () => signal === "SIGINT" || child.kill(signal));

child.on("error", (error) => {
  console.error(`daybook: error: Cannot start Deno on ${platform}-${arch}: ${error.message}`);
  console.error(
    "  Install daybook again with its optional dependencies, or put Deno 2.9 on the PATH.",
  );
  process.exit(1);
});
child.on("exit", (code, signal) => {
  if (signal === null) process.exit(code);
  for (const name of SIGNALS) process.removeAllListeners(name);
  process.kill(process.pid, signal);
});
