import neovimPage from "../../docs/from/neovim.md" with { type: "text" };
import { main } from "../../lib/cli/main.ts";
import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { hasProgram } from "../support/programs.ts";
import { CLI, type Sandbox, sandbox } from "../support/sandbox.ts";

function writeScript(box: Sandbox, name: string, body: string) {
  box.write({ [name]: `#!/bin/sh\n${body}\n` });
  Deno.chmodSync(`${box.dir}/${name}`, 0o755);
}

async function onTerminal(box: Sandbox, args: string[], editor: Record<string, string>) {
  let stderr = "";
  const code = await main(args, {
    cwd: box.dir,
    terminal: { stdin: true, stdout: true, stderr: false },
    env: (name) => ({ ...box.env, ...editor })[name],
    columns: () => 80,
    stdout: () => {},
    stderr: (text) => stderr += text,
    readStdin: () => Promise.resolve(""),
  });
  return { code, stderr };
}

Deno.test("the editor gets its own arguments, then the path as one word", {
  ignore: !hasProgram("sh"),
}, async () => {
  using box = sandbox({
    "daybook.config.json": '{ "journal": { "entries": { "day": { "path": "+$(x) %d" } } } }',
  });
  writeScript(box, "my bin/ed", 'printf "%s|" "$@" > args');
  const editor = { VISUAL: `"${box.dir}/my bin/ed" -c 'set tw=0' ""`, EDITOR: "false" };
  for (const flag of ["--no-edit", "--path", "--dry-run", "--append=a"]) {
    await onTerminal(box, ["journal", flag], editor);
  }
  assertEquals(box.exists("args"), false);
  assertEquals((await onTerminal(box, ["journal"], editor)).code, 0);
  assertEquals(box.read("args"), "-c|set tw=0||./+$(x) 10.md|");

  const missing = await onTerminal(box, ["journal"], { EDITOR: `${box.dir}/none` });
  assertEquals(missing.code, 1);
  assertStringIncludes(missing.stderr, "Cannot start the editor");
  assertEquals((await onTerminal(box, ["journal"], {})).code, 0);
});

Deno.test("the manual's :Journal works in Neovim", { ignore: !hasProgram("nvim") }, async () => {
  using box = sandbox({
    "daybook.config.json": '{ "journal": { "root": "my 100% log" } }',
    "init.lua": /```lua\n([^]*?)```/.exec(neovimPage)![1],
  });
  writeScript(box, "bin/daybook", `exec "${Deno.execPath()}" run -A "${CLI}" "$@"`);
  const commands = [
    "Journal next week",
    "Journal back 2",
    "call writefile([@%, getline(1)], 'seen')",
    "qa!",
  ];
  const { stderr } = await new Deno.Command("nvim", {
    args: [
      "--headless",
      "-n",
      "-i",
      "NONE",
      "-u",
      "init.lua",
      ...commands.flatMap((each) => ["-c", each]),
    ],
    cwd: box.dir,
    env: { ...box.env, PATH: `${box.dir}/bin:${box.env.PATH}` },
  }).output();
  const expected = "my 100% log/journal/2026/2026-W10.md\n# Week 10, 2026\n";
  assertEquals(box.read("seen"), expected, new TextDecoder().decode(stderr));
});
