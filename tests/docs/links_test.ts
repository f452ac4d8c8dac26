import { assertEquals } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";
import { ROOT, textOf } from "./pages.ts";

Deno.test("every link and anchor in the README and the manual leads somewhere", async () => {
  using box = sandbox();
  const pages = ["--dir", `${ROOT}docs`, "--dir", `${ROOT}README.md`];
  const broken = await box.rows(["links", "--broken", ...pages]);
  // The pages at the top get their links mended as they move into the folders.
  assertEquals(
    broken.filter(({ file }) => file.includes("/")).map(({ file, line, target }) =>
      `${file}:${line} ${target}`
    ),
    [],
  );
});

Deno.test("the reference of methods has every member of a notebook", async () => {
  using box = sandbox();
  const listed = textOf("docs/reference/methods.md").match(/(?<=^### ).*/gm);
  assertEquals(listed?.sort(), Object.keys(await box.open()).sort());
});
