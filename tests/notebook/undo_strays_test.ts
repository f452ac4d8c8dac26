/** Undo and lines that were typed beneath an item since. */
import { assertEquals, assertStringIncludes } from "../support/deps.ts";
import { type Files, sandbox } from "../support/sandbox.ts";

/** Runs a command, types `typed` at the end of `file` or after a line of it, and undoes. */
async function undoAfter(files: Files, command: string, file: string, typed: string, after = /$/) {
  using box = sandbox(files);
  await box.ok(command);
  const text = box.read(file).replace(after, `$&${typed}`);
  box.write({ [file]: text });
  const { code, stderr } = await box.run("undo");
  if (code === 0) return box.read(file);
  assertEquals([code, box.read(file)], [1, text]);
  assertStringIncludes(stderr, `${file}:`);
  return "refused";
}

const KINDS = [
  {
    file: "a.org",
    text: "* TODO Rake\n",
    own: ["DEADLINE: <2026-04-01 Wed>\n", ":PROPERTIES:\n:A: b\n:END:\n", "\nWords\n", "** Sub\n"],
    sibling: "* TODO Mow\nThe lawn.\n",
  },
  {
    file: "a.md",
    text: "- [ ] Rake\n",
    own: ["  Words\n", "\n  Words\n", "\t- [ ] Sub\n", "  - Remark\n"],
    sibling: "- [ ] Mow\n  - [ ] The lawn\n",
  },
  {
    file: "a.md",
    text: "## TODO Rake\n",
    own: ["`SCHEDULED: <2026-04-01 Wed>`\n", "\nWords\n", "\n### Sub\n", "\n- [ ] Sub\n"],
    sibling: "\n## TODO Mow\nThe lawn.\n",
  },
];

Deno.test("undo removes no item that lines were typed beneath, but a sibling does not stop it", async () => {
  for (const { file, text, own, sibling } of KINDS) {
    const source = file.replace("a", "b");
    const files = { [file]: text, [source]: text.replace("Rake", "Prune") };
    for (const command of [`add Prune --to ${file}`, `refile ${source}:1 ${file}`]) {
      for (const typed of own) {
        assertEquals(await undoAfter(files, command, file, typed), "refused", command + typed);
      }
      assertEquals(await undoAfter(files, command, file, sibling), text + sibling);
      assertEquals(await undoAfter(files, command, file, "\n"), `${text}\n`);
    }
  }
});

Deno.test("lines beneath an item that the step only changed stop no undo", async () => {
  for (const { file, text, own } of KINDS) {
    for (const command of ["rename Rake Hoe", "priority Rake A"]) {
      assertEquals(
        await undoAfter({ [file]: text }, command, file, own[2]),
        text + own[2],
        command,
      );
    }
  }
  const repeating = "- [ ] Water 🔁 every day 📅 2026-03-10\n";
  const result = await undoAfter({ "a.md": repeating }, "done Water", "a.md", "  Twice\n");
  assertEquals(result, `${repeating}  Twice\n`);
});

Deno.test("an archive, and an item that moved within its file, keep their typed lines too", async () => {
  const files = { "a.org": "* TODO Cut\n* TODO Bind\n* TODO Air\n", "a.org_archive": "* Old\n" };
  assertEquals(await undoAfter(files, "archive Cut", "a.org_archive", "Words\n"), "refused");
  for (const command of ["sort a.org --by title", "move Cut down", "refile Cut Air"]) {
    for (const title of ["Cut", "Bind", "Air"]) {
      const line = new RegExp(`${title}\n`);
      const result = await undoAfter(files, command, "a.org", "Words\n", line);
      if (result !== "refused") assertEquals(result, files["a.org"].replace(line, "$&Words\n"));
    }
  }
});

Deno.test("an item that undo puts back takes over no typed line", async () => {
  const files = { "a.md": "- [ ] Shed\n- [ ] Cut\n\n# Yard\n", "b.md": "- [ ] Later\n" };
  assertEquals(await undoAfter(files, "refile Cut b.md", "a.md", "  Words\n\n", /\n\n/), "refused");
});

Deno.test("an item goes back above a sibling that was typed in its place", async () => {
  for (const { file, text, own, sibling } of KINDS) {
    const both = `${text}${file === "a.md" && text[0] === "#" ? "\n" : ""}${
      text.replace("Rake", "Cut")
    }`;
    const files = { [file]: both };
    const command = `refile Cut ${file.replace("a", "b")}`;
    assertEquals(await undoAfter(files, command, file, sibling), both + sibling);
    for (const typed of [...own, text.replace("Rake", "Cut") + sibling]) {
      assertEquals(await undoAfter(files, command, file, typed), "refused", typed);
    }
  }
});

Deno.test("a sibling typed in a note that the step created stays, with the note's title", async () => {
  for (
    const [command, file, typed] of [
      ["add Wax --to new.org", "new.org", "* TODO Buff\n"],
      ["refile Skis new.org", "new.org", "* Boots\nDry them.\n"],
      ["add Wax", "journal/2026/2026-03-10.md", "- [ ] Buff\n"],
    ]
  ) {
    using box = sandbox({ "a.org": "* Skis\n** TODO Edge\n" });
    await box.ok(command);
    const written = box.read(file);
    box.write({ [file]: `${written}  Some words\n` });
    assertEquals((await box.run("undo")).code, 1, command);
    box.write({ [file]: written + typed });
    await box.ok("undo");
    assertEquals(box.read(file), written.replace(/^(?:- \[ ]|\*) [^]*/m, "") + typed);
    assertEquals(box.read("a.org"), "* Skis\n** TODO Edge\n");
    await box.ok("redo");
    assertEquals(box.read(file), written + typed);
  }
});
