import { assert, assertEquals, assertStringIncludes } from "../support/deps.ts";
import { hasProgram } from "../support/programs.ts";
import { sandbox } from "../support/sandbox.ts";

const settings = (project: object) => JSON.stringify({ publish: { projects: { site: project } } });

Deno.test({
  name: "publish links pages, copies what they use, and writes only what changed",
  ignore: !hasProgram("pandoc"),
  async fn() {
    using box = sandbox({
      "daybook.config.json": settings({
        source: "blog",
        output: "public",
        exclude: ["drafts"],
        stylesheet: "site.css",
      }),
      "blog/index.org":
        "#+TITLE: Home\n[[file:trips/north sea.org::*Day 2][sea]] [[file:map.gpx][map]]\n",
      "blog/trips/north sea.org": "* Day 2\n",
      "blog/wiki.md": "# Wiki\n[[Plan]] %%hidden%% ![[dot.png]]\n",
      "blog/drafts/plan.md": "hidden\n",
      "blog/map.gpx": "one",
      "blog/site.css": "p {}",
      "blog/unlinked.txt": "hidden",
      "pasted/dot.png": "png",
    });
    const published = async () =>
      (await box.rows("publish")).filter((file) => file.changed).map((file) => file.path.slice(7))
        .sort();
    assertEquals(await published(), [
      "_images/pasted/dot.png",
      "index.html",
      "map.gpx",
      "site.css",
      "sitemap.html",
      "trips/north sea.html",
      "wiki.html",
    ]);
    assertStringIncludes(box.read("public/index.html"), 'href="trips/north%20sea.html#day-2"');
    assertStringIncludes(box.read("public/trips/north sea.html"), 'href="../site.css"');
    assertStringIncludes(box.read("public/sitemap.html"), '<a href="index.html">Home</a>');
    assert(!/hidden|plan\./.test(box.read("public/wiki.html")));

    assertEquals(await published(), []);
    box.write({
      "blog/trips/north sea.org": "* Day 2\n:PROPERTIES:\n:CUSTOM_ID: two\n:END:\n",
      "blog/map.gpx": "two",
    });
    assertEquals(await published(), ["index.html", "map.gpx", "trips/north sea.html"]);
  },
});

Deno.test({
  name: "publish overwrites no source, and an untrusted notebook stays in its folder",
  ignore: !hasProgram("pandoc"),
  async fn() {
    const faults: [object, string][] = [
      [{ source: "blog", output: ".", format: "md" }, "holds the source"],
      [{ source: "blog", output: "../out" }, "outside the notebook"],
      [{ source: "blog", output: "out", sitemap: { file: "a" } }, "would be published as"],
      [{ source: "blog", output: "out", filters: ["x"] }, "filters"],
    ];
    for (const [project, cause] of faults) {
      using box = sandbox({ "daybook.config.json": settings(project), "blog/a.md": "text\n" });
      assertStringIncludes((await box.run("publish")).stderr, cause);
      assert(!box.exists("out") && !box.exists("../out"));
    }
  },
});

Deno.test({
  name: "a note that the notebook leaves out is neither a page nor copied",
  ignore: !hasProgram("pandoc"),
  async fn() {
    const secrets = [
      "ignored.md",
      "excluded.org",
      "near/by.md",
      "drafts/idea.md",
      "template.md",
      "old.org_archive",
      "index.sync-conflict-20260102-030405-AAAAAAA.md",
      "index (conflicted copy 2026-01-02).md",
      ".hidden/note.md",
    ];
    using box = sandbox({
      "daybook.config.json": JSON.stringify({
        exclude: ["web", "excluded.org"],
        journal: { entries: { day: { templateFile: "web/blog/template.md" } } },
        publish: {
          projects: {
            site: { source: "web/blog", output: "public", attachments: ["*"], sitemap: false },
          },
        },
      }),
      ".gitignore": "/web/blog/\nignored.md\ndrafts/\n*.gpx\n",
      "web/blog/near/.ignore": "by.md\n",
      "web/blog/index.md": "[[Open]] [map](drafts/map.gpx)\n\n" +
        secrets.map((file) => `[a](<${file}>) ![a](<${file}>) ![[${file}|a]]\n\n`).join(""),
      "web/blog/open.md": "Text.\n",
      "web/blog/drafts/map.gpx": "map",
      ...Object.fromEntries(secrets.map((file) => [`web/blog/${file}`, "Secret.\n"])),
    });
    assertEquals((await box.rows("publish")).map((file) => file.path), [
      "public/index.html",
      "public/open.html",
      "public/drafts/map.gpx",
    ]);
    assertEquals(box.read("public/index.html").match(/(?<=<(?:a|img) (?:href|src)=")[^"]+/g), [
      "open.html",
      "drafts/map.gpx",
    ]);
  },
});

Deno.test({
  name: "a page is converted again when a new note changes where its link leads",
  ignore: !hasProgram("pandoc"),
  async fn() {
    using box = sandbox({
      "daybook.config.json": settings({ source: "blog", output: "public", sitemap: false }),
      "blog/index.md": "[[Plan]]\n",
      "blog/old/plan.md": "Text.\n",
    });
    await box.ok("publish");
    assertStringIncludes(box.read("public/index.html"), 'href="old/plan.html"');
    box.write({ "blog/plan.md": "Text.\n" });
    await box.ok("publish");
    assertStringIncludes(box.read("public/index.html"), 'href="plan.html"');
  },
});
