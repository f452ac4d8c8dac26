import { environmentOf } from "../../lib/config/environment.ts";
import { Sessions } from "../../lib/notebook/sessions.ts";
import { ConfigError, RecipeError, TrustError } from "../../mod.ts";
import { assertEquals, assertRejects } from "../support/deps.ts";
import { type Files, type Sandbox, sandbox } from "../support/sandbox.ts";

/** An open notebook, and a way to change its files and load its settings again. */
async function opened(box: Sandbox) {
  const sessions = await Sessions.open(environmentOf({ cwd: box.dir, env: box.env }));
  return {
    notebook: () => sessions.notebook(),
    locale: () => sessions.notebook().settings.locale,
    async change(files: Files, { trust = true } = {}) {
      box.write(files);
      if (trust) await box.ok("trust");
      await sessions.reload();
    },
  };
}

Deno.test("changed JSON settings take effect on reload, and bad ones leave the last good ones", async () => {
  using box = sandbox({ "a.org": "* NEXT Tea\n" });
  const { notebook, change } = await opened(box);
  const keywords = async () => (await notebook().items()).map((item) => item.keyword);
  const settings = (text: string) => change({ "daybook.config.json": text }, { trust: false });
  assertEquals((await keywords()).includes("NEXT"), false);
  await settings('{"keywords": [["NEXT", "|", "DONE"]]}');
  assertEquals(await keywords(), ["NEXT"]);
  for (const bad of ['{"keywords": ', '{"keywords": 1}', '{"root": "missing"}']) {
    await assertRejects(() => settings(bad), ConfigError);
    assertEquals(await keywords(), ["NEXT"]);
  }
  await settings("{}");
  assertEquals((await keywords()).includes("NEXT"), false);
});

Deno.test("changed TypeScript settings take effect on reload only once trusted", async () => {
  const settings = (locale: string) => ({
    "daybook.config.ts": `export default { locale: "${locale}" };\n`,
  });
  using box = sandbox(settings("de"));
  await box.ok("trust");
  const { locale, change } = await opened(box);
  await assertRejects(() => change(settings("fr"), { trust: false }), TrustError);
  assertEquals(locale(), "de");
  await change({});
  assertEquals(locale(), "fr");
  await change(settings("de"));
  assertEquals(locale(), "de");
});

Deno.test("a reload sees a change in a module that the settings import, at any depth", async () => {
  using box = sandbox({
    "daybook.config.ts": 'import mine from "./mine.ts";\nexport default { recipes: [mine] };\n',
    "mine.ts": 'import { locale } from "./lib/locale.ts";\nexport default { locale };\n',
    "lib/locale.ts": 'export const locale = "de";\n',
  });
  await box.ok("trust");
  const { notebook, locale, change } = await opened(box);
  for (const tag of ["fr", "nl"]) {
    await change({ "lib/locale.ts": `export const locale = "${tag}";\n` });
    const row = (await notebook().config()).find(({ key }) => key === "locale");
    assertEquals([locale(), row?.source], [tag, "mine.ts"]);
  }
});

Deno.test("broken code leaves the last good settings, and loads once it is mended", async () => {
  using box = sandbox({
    "daybook.config.ts": 'export { default } from "./mine.ts";\n',
    "mine.ts": 'export default { locale: "de" };\n',
  });
  await box.ok("trust");
  const { locale, change } = await opened(box);
  for (
    const broken of [
      "export default {",
      'export default JSON.parse("{");',
      'export { default } from "./new.ts";',
    ]
  ) {
    const error = await assertRejects(() => change({ "mine.ts": `${broken}\n` }), RecipeError);
    assertEquals(
      [locale(), error.place.file, error.place.line],
      ["de", "mine.ts", 1],
      error.message,
    );
  }
  await change({ "new.ts": 'export default { locale: "fr" };\n' });
  assertEquals(locale(), "fr");
});
