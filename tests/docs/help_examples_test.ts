/** Runs every example of `--help`, as the reference of commands prints them. Each must succeed. */
import { assertEquals } from "../support/deps.ts";
import { hasProgram } from "../support/programs.ts";
import { sandbox } from "../support/sandbox.ts";
import { HELP_NOTEBOOK } from "./help_notebook.ts";
import { fencesOf } from "./pages.ts";
import { isPlainCall, runInShell, runPlainCall } from "./shell.ts";

/** These need a terminal or an editor's protocol, or never end. Each has tests of its own. */
const NOT_RUN = [
  "daybook ui",
  "daybook remind --notify --watch",
  "daybook block run budget.org:12",
  "daybook lsp --dir ~/notes",
];

/** What an example takes to have been done before it. */
const BEFORE: [example: RegExp, ...commands: string[]][] = [
  [/ (undo|redo)/, "daybook done dentist"],
  [/ redo/, "daybook undo"],
  [/ clock (out|cancel)/, "daybook clock in dentist --at 'yesterday 9:00'"],
  [/ detangle| tangle .*--check/, "daybook tangle setup.org"],
  [
    / hooks|--staged/,
    "git init -q && git -c user.name=A -c user.email=a@b commit -qm A --allow-empty",
  ],
  [/ init/, "rm daybook.config.json"],
  [/ completions/, "mkdir -p ~/.local/share/bash-completion/completions ~/.zfunc"],
  [/ completions/, "mkdir -p ~/.config/fish/completions"],
];

const EXAMPLES = fencesOf("docs/reference/commands.md")
  .flatMap(({ body }) => body.match(/^daybook.*/gm) ?? []);

for (const example of EXAMPLES.filter((example) => !NOT_RUN.includes(example))) {
  const ignore = /^daybook (export|publish)/.test(example) && !hasProgram("pandoc");
  Deno.test(`the help's example: ${example}`, { ignore }, async () => {
    using box = sandbox(HELP_NOTEBOOK, { EDITOR: "true" });
    const before = BEFORE.flatMap(([pattern, ...commands]) =>
      pattern.test(example) ? commands : []
    );
    for (const command of [...before, example]) {
      const run = isPlainCall(command) ? runPlainCall : runInShell;
      const { code, output } = await run(box, command);
      assertEquals(code, 0, `${command}\n${output}`);
    }
  });
}

Deno.test("each example that is not run is still in the help", () => {
  assertEquals(NOT_RUN.filter((example) => !EXAMPLES.includes(example)), []);
});
