import { scanMarkdown } from "../../lib/syntax/markdown/scan.ts";
import { assertEquals } from "../support/deps.ts";
import { sandbox } from "../support/sandbox.ts";
import { lines, read } from "./support.ts";

const commentsOf = (text: string) =>
  scanMarkdown(`${text}\n`).comments.map(({ start, end }) => text.slice(start, end));

Deno.test("%% pair up from the left in a paragraph", () => {
  assertEquals(commentsOf("a%%b%%c%%d\ne%% f%%"), ["%%b%%", "%%d\ne%%"]);
  assertEquals(commentsOf("a%%b\nc %%\n\nd %%e%%"), ["%%b\nc %%", "%%e%%"]);
  assertEquals(commentsOf("a%%b\n%% c\n\nd %%e%%"), ["%%b\n%%", "%%e%%"]);
  assertEquals(commentsOf("`%%` a %%b%% <!-- %% --> c %%\nd%%"), [
    "%%b%%",
    "<!-- %% -->",
    "%%\nd%%",
  ]);
});

Deno.test("a comment passes a blank line only from the start or the end of a line", () => {
  assertEquals(commentsOf("%% a\n\nb %% c %%\n\nd%% e"), ["%% a\n\nb %%", "%%\n\nd%%"]);
  for (const opener of ["5%%", "5%% off", "5 %% off", "> 5 %% off\n>", "5 %% off\n  \nx"]) {
    assertEquals(commentsOf(`${opener}\n\n%%real%%`), ["%%real%%"], opener);
  }
  assertEquals(commentsOf("5 %% off\n \n6 %% off"), []);
});

Deno.test("a percentage hides no other list item or table row", async () => {
  assertEquals(commentsOf("- 5%% off\n- 6%% off"), []);
  assertEquals(commentsOf("| 5%% |\n| 6%% |\n| 7 %% |\n| 8 %% |"), []);
  const text = lines("- [ ] Take 5%% off", "%%", "- [ ] Hidden", "%%", "- [ ] Pay");
  assertEquals(await read(text, "line"), [[1], [5]]);
});

Deno.test("%% in a link's target opens no comment", async () => {
  const text = lines("- [ ] Read [it](a%%20b) 📅 2026-03-12 %% #old %%");
  assertEquals(await read(text, "deadline tags"), [["2026-03-12", []]]);
});

Deno.test("lines of code, comments and formulas are no prose, but a directive's is", () => {
  const text = lines(
    ...["---", "a: b", "---", "one", "<!-- name: two -->", "<!--", "x", "-->", "$$", "x", "$$"],
    ...["three%%", "x", "%%", "", "```", "x", "```", "%%", "x", "%%", "four"],
  );
  assertEquals(
    scanMarkdown(text).proseLines().map(({ text }) => text),
    ["one", "<!-- name: two -->", "three%%", "", "four"],
  );
});

Deno.test("links count on both sides of a comment of several lines, and not inside", async () => {
  using box = sandbox({ "a.md": lines("[[one]] %% [[no]]", "[[no]]", "[[no]] %% [[two]]") });
  assertEquals((await box.rows("links a.md")).map(({ target }) => target), ["one", "two"]);
});
