// Starts Deno from Node, and passes on its signals and its exit status.
import { spawn } from "node:child_process";
import process from "node:process";
import { DENO_ARGS, findDeno } from "./deno.js";

const { platform, arch } = process;
const args = [...DENO_ARGS, ...process.argv.slice(2)];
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
