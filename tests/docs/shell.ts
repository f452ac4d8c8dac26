/** Runs a command of the manual as a reader's shell would. */
import { main } from "../../lib/cli/main.ts";
import { runProgram } from "../support/programs.ts";
import { CLI, type Sandbox } from "../support/sandbox.ts";

const WORD = /'([^']*)'|"([^"$`\\]*)"|([^\s|&;<>$`*?~()[\]{}#\\"']+)/g;
const PLAIN_CALL = new RegExp(`^daybook((?: +(?:${WORD.source}))*)(?: +#.*)?$`);

/** Whether a line is one call of daybook that needs nothing of a shell but its quotes. */
export const isPlainCall = (line: string) => PLAIN_CALL.test(line);

/** A plain call in this process, which is far quicker. `output` is stdout and stderr as they came. */
export async function runPlainCall(box: Sandbox, line: string) {
  const words = [...PLAIN_CALL.exec(line)[1].matchAll(WORD)].map(([, a, b, c]) => a ?? b ?? c);
  let output = "";
  const print = (text: string) => void (output += text);
  const code = await main(words, {
    cwd: box.dir,
    terminal: { stdin: false, stdout: false, stderr: false },
    env: (name) => box.env[name],
    columns: () => null,
    stdout: print,
    stderr: print,
    readStdin: () => Promise.resolve(""),
  });
  return { code, output };
}

/** A script in bash, with `daybook` and `deno` on its PATH. It stops at the first failure. */
export async function runInShell(box: Sandbox, script: string) {
  const bin = `${box.home}/.bin`;
  await Deno.mkdir(bin, { recursive: true });
  const launcher = `#!/bin/sh\nexec "${Deno.execPath()}" run -A --no-check "${CLI}" "$@"\n`;
  await Deno.writeTextFile(`${bin}/daybook`, launcher, { mode: 0o755 });
  const PATH = [bin, Deno.execPath().replace(/\/[^/]+$/, ""), box.env.PATH].join(":");
  const { code, stdout } = await runProgram(
    "bash",
    ["-e", "-o", "pipefail", "-c", `exec 2>&1\n${script}`],
    { cwd: box.dir, env: { ...box.env, PATH }, clearEnv: true },
  );
  return { code, output: stdout };
}
