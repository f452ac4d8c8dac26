import { assertEquals } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";
import { PAGES, ROOT, textOf } from "./pages.ts";

Deno.test("every link and anchor in the README and the manual leads somewhere", async () => {
  using box = sandbox();
  const pages = ["--dir", `${ROOT}docs`, "--dir", `${ROOT}README.md`];
  const broken = await box.rows(["links", "--broken", ...pages]);
  assertEquals(broken.map(({ file, line, target }) => `${file}:${line} ${target}`), []);
});

Deno.test("the manual's index lists every page", () => {
  const index = textOf("docs/README.md");
  const pages = PAGES.filter((page) => !page.endsWith("README.md"));
  assertEquals(pages.filter((page) => !index.includes(`(${page.replace("docs/", "")})`)), []);
});

Deno.test("every command and flag that a sentence or a table names exists", () => {
  const [common, ...sections] = textOf("docs/reference/commands.md").split(/^### /m);
  const exists = (call: string) => {
    const named = sections.filter((section) => {
      const name = section.split("\n")[0];
      return `${call} `.startsWith(`${name} `) || name.startsWith(`${call} `);
    });
    const help = [common, ...named].join();
    return (named.length > 0 || /^[-A-Z]/.test(call)) &&
      (call.match(/--[a-z-]+/g) ?? []).every((flag) => new RegExp(`${flag}[ \`]`).test(help));
  };
  const calls = PAGES.flatMap((page) =>
    Array.from(textOf(page).matchAll(/`daybook ([^`\n]+)`/g), ([, call]) => ({ page, call }))
  );
  assertEquals(calls.filter(({ call }) => !exists(call)), []);
});

Deno.test("the reference of methods has every member of a notebook", async () => {
  using box = sandbox();
  const listed = textOf("docs/reference/methods.md").match(/(?<=^### ).*/gm);
  assertEquals(listed?.sort(), Object.keys(await box.open()).sort());
});
