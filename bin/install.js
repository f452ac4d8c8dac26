// npm's install script. Node takes four times as long to start as Deno does, so where there is a
// shell it points the command at a script that starts Deno directly.
import { renameSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { DENO_ARGS, findDeno, folder } from "./deno.js";

const quote = (word) => `'${word.replaceAll("'", `'\\''`)}'`;

// The paths are written out, since to look them up would start another process.
const script = `#!/bin/sh
# Written by install.js. Once the package has been moved, Node finds it again.
[ -d ${quote(folder)} ] || exec node "$(dirname "$(readlink -f "$0")")/launcher.js" "$@"
export DENO_NO_UPDATE_CHECK=1
exec ${[findDeno(), ...DENO_ARGS].map(quote).join(" ")} "$@"
`;

// Windows and other package managers hand the command to Node, whatever it holds.
const isLinked = process.platform !== "win32" && process.env.npm_execpath?.endsWith("npm-cli.js");
const isClone = !folder.endsWith("/node_modules/daybook/bin");

if (isLinked && !isClone) {
  try {
    writeFileSync(join(folder, "daybook.sh"), script, { mode: 0o755 });
    symlinkSync("daybook.sh", join(folder, "link"));
    renameSync(join(folder, "link"), join(folder, "daybook.js"));
  } catch { /* The command keeps starting through Node. */ }
}
