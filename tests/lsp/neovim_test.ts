import { assertEquals } from "../support/deps.ts";
import { hasProgram, runProgram } from "../support/programs.ts";
import { CLI, sandbox } from "../support/sandbox.ts";

const MANUAL = Deno.readTextFileSync(new URL("../../docs/editors.md", import.meta.url));
const STEPS = new URL("neovim.lua", import.meta.url).pathname;

Deno.test("Neovim, set up as the manual says, completes a date, ends a task and follows a link", {
  ignore: !hasProgram("nvim"),
}, async () => {
  const { stdout: version } = await runProgram("nvim", ["--version"]);
  const [current, older] = MANUAL.matchAll(/^```lua\n([^]*?)^```/gm).map((match) => match[1]);
  const links = "\r\nSee [[shed#Bulbs]] and [this](gone.md).\r\n";
  using box = sandbox({
    "yard.md": `- [ ] 🌷 Plant\r\n- [ ] Water 🔁 every week 📅 2026-03-10\r\n${links}`,
    "shed.md": "# Shed\n\n## Bulbs\n",
    "../init.lua": /^NVIM v0\.(?:\d|10)\./.test(version) ? older : current,
    "../bin/daybook": `#!/bin/sh\nexec "${Deno.execPath()}" run -A "${CLI}" "$@"\n`,
  });
  Deno.chmodSync(`${box.home}/bin/daybook`, 0o755);
  const args = ["--headless", "-u", "init.lua", "notes/yard.md", "-S", STEPS];
  const { stdout, stderr } = await runProgram("nvim", args, {
    cwd: box.home,
    env: { ...box.env, LANG: "C.UTF-8", PATH: `${box.home}/bin:${box.env.PATH}` },
    clearEnv: true,
    stdin: "null",
    signal: AbortSignal.timeout(90_000),
  });
  assertEquals(stdout, "shed.md:3", stderr);
  assertEquals(
    box.read("yard.md"),
    "- [ ] 🌷 Plant 📅 2026-03-13\r\n- [ ] Water 🔁 every week 📅 2026-03-17\r\n" +
      `- [x] Water 🔁 every week 📅 2026-03-10 ✅ 2026-03-10\r\n${links}`,
  );
});
