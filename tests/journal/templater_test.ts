import { assertEquals, assertMatch, assertStringIncludes } from "../support/deps.ts";
import { fc } from "../support/fast_check.ts";
import { moment } from "../support/moment.ts";
import { runs } from "../support/runs.ts";
import { type Files, NOW, sandbox } from "../support/sandbox.ts";

const DAILY = { ".obsidian/daily-notes.json": '{"folder": "Log/Daily", "template": "T"}' };
const ENTRY = "Log/Daily/2026-12-31.md";

async function entry(template: string, files: Files = {}, flags: string[] = []) {
  using box = sandbox({ ...DAILY, "T.md": template, ...files });
  const { code, stderr } = await box.run(["journal", "2026-12-31", ...flags]);
  return { code, stderr, text: box.exists(ENTRY) ? box.read(ENTRY) : null };
}

async function assertFilled(cases: string[][]) {
  for (const [template, text] of cases) {
    const result = await entry(template);
    assertEquals([result.text, result.stderr.includes("warning")], [text, false], template);
  }
}

Deno.test("the example of the manual is filled in as it says", async () => {
  const page = Deno.readTextFileSync(new URL("../../docs/reference/templater.md", import.meta.url));
  const [template, text] = Array.from(
    page.matchAll(/^```text\n([^]*?)^```/gm),
    (match) => match[1],
  );
  using box = sandbox({ ...DAILY, "T.md": template });
  await box.ok("journal");
  assertEquals(box.read("Log/Daily/2026-03-10.md"), text);
});

Deno.test("tp counts from the clock unless it has a reference", () =>
  assertFilled([
    [
      "<% tp.date.now() %> <% tp.date.tomorrow('D') %> <% tp.date.weekday('ddd D', 7) %>",
      "2026-03-10 11 Sun 15",
    ],
    ["<% tp.date.now('YYYY-MM-DD', 'P-1M1D', tp.file.title) %>", "2026-12-01"],
    ["<% tp.date.now('MMM D', undefined, '2027-W01', 'gggg-[W]ww') %>", "Dec 27"],
    ["<% tp.file.last_modified_date() %>|<% await tp.file.cursor() %>|", "2026-03-10 09:30||"],
    [
      "<% tp.file.folder() %> <% tp.file.folder(true) %> <% tp.file.path(true) %>",
      `Daily Log/Daily ${ENTRY}`,
    ],
    [
      "<% moment('x').isValid() %> <% moment('1-2-2026', 'DD-MM-YYYY', true).isValid() %>",
      "false false",
    ],
  ]));

Deno.test("dates are read and written in the vault's language and weeks", async () => {
  const { text } = await entry(
    "<% tp.date.weekday('dddd D', 0) %> <% moment('3. Oktober 2027', 'Do MMMM YYYY').week() %>",
    { ".obsidian/plugins/calendar/data.json": '{"localeOverride": "de"}' },
  );
  assertEquals(text, "Montag 9 39");
});

Deno.test("statements share their names, and blocks may span tags", () =>
  assertFilled([
    ["<% d = moment(tp.file.title).format('D') %>/<% d %>", "31/31"],
    ["<%* const a = moment(), b = a; a.add(1, 'd') /* } */ %><% b.date() %>", "11"],
    ["<%* let a = 1; if (a) { let a = 2; var b = a } %><% a %><% b %>", "12"],
    ["<%* if (0) { %>a<%* } else if ('}') { %>b<%* if (1) { %>c<%* } } else { %>d<%* } %>", "bc"],
    ["<%* if (false) { %><% tp.user.x() %><%* } %>a", "a"],
    ["gone<%* tR = '' %>a<%* tR += 1; tR += 2 // c %>", "a12"],
    ["a\n\n<%- 1 -%>\n\nb \n<%_* _%>\t\nc <% 2", "a\n1\nbc <% 2"],
  ]));

Deno.test("variables are filled in once, in text and in strings", async () => {
  const { text } = await entry("{{v}} <% '{{v}}'.slice(1) %> <% `{{date:D}}${1}` %>", {}, [
    "--var",
    'v="<% 1 %>{{title}}',
  ]);
  assertEquals(text, '"<% 1 %>{{title}} <% 1 %>{{title}} 311');
});

Deno.test("a tag that cannot be filled in stays whole, under one warning", async () => {
  for (
    const staying of [
      " \n<%_ tp.web.daily_quote() _%>\n ",
      "<% true ? 1 : app.vault %><% true || nobody %><% 2 * 3 %><%+ 1 %><% 'open %>",
      "<% tp.date.now('D', 0, 'soon') %><% moment('2026-02-30').day() %><% tp.file.path() %>",
      "<%* tR += 'half'; moment().add(1, 'eon') %>",
      "<%* const { a } = tp.user %><%* const b = a %><% false && b %>",
      "<%* if (tp.user.x) { -%>\na\n<%* } else { -%>\nb\n<%* } -%>\n",
      "<%* for (const n of [1]) { %><% n %><%* } %><%* } %>",
      "<% ''.constructor %><% ''.slice.call('a') %><% moment()['format']() %><% this %>",
      "<% globalThis %><% Deno.cwd() %><% import('x') %><% moment().toString() %><% tp %>",
      `<% ${"(".repeat(20_000)}1${")".repeat(20_000)} %><% ${"!".repeat(500)}1 %>`,
    ]
  ) {
    const { code, stderr, text } = await entry(`<% 1 %>.${staying}.<% 2 %>`);
    assertEquals([code, text], [0, `1.${staying}.2`]);
    assertEquals(stderr.match(/^T\.md:\d: warning: .*Templater tag/gm)?.length, 1, stderr);
  }
});

Deno.test("what a staying tag may have changed is not guessed", async () => {
  const rest = "<%* if (app) { %><%* n = 2 %>1<%* } %><% n %><%* d.add(app, 'd') %><% e.date() %>";
  const { text } = await entry(
    `<%* let n = 1, d = moment(), e = d %>${rest.replace("%>1<%", "%><% 1 %><%")}`,
  );
  assertEquals(text, rest);
});

Deno.test("a template that grows or works without end is refused", async () => {
  const doubled = (times: number) => `<%* let s = 'ab'; ${"s += s;".repeat(times)} %>`;
  for (
    const [template, cause] of [
      [doubled(40), "expands to more than"],
      [doubled(22) + "<%* s.toUpperCase() %>".repeat(50), "steps"],
      [doubled(20) + "<% moment(s, s) %>", "steps"],
      ["<%* if (1) { %>".repeat(300) + "<%* } %>".repeat(300), "inside each other"],
    ]
  ) {
    const { code, stderr, text } = await entry(template);
    assertEquals([code, text], [1, null]);
    assertMatch(stderr, new RegExp(`T.md: error: .*${cause}`));
  }
});

Deno.test("tags are text when Templater is off, and in daybook's own templates", async () => {
  assertEquals(
    (await entry("<% 1 %>", { ".obsidian/community-plugins.json": "[]" })).text,
    "<% 1 %>",
  );
  const own = {
    "daybook.config.json": '{"journal": {"entries": {"day": {"template": "<%% 1 %%>"}}}}',
  };
  assertStringIncludes((await entry("<% 2 %>", own)).text, "<% 1 %>");
});

Deno.test("Templater's lists give a template where the period has none", async () => {
  const lists = {
    folder_templates: [["/", "A"], ["Log", "B.md"], ["Log/Dai", "A"]].map(([folder, template]) => ({
      folder,
      template,
    })),
    file_templates: [["(", "A"], ["12-31", "C"], [".*", "A"]].map(([regex, template]) => ({
      regex,
      template,
    })),
  };
  const older = { trigger_on_file_creation: true, enable_file_templates: true };
  for (
    const [settings, text] of [
      [{ trigger_on_file_creation_mode: "folder" }, "B"],
      [{ trigger_on_file_creation_mode: "regex" }, "C"],
      [{ ...older, trigger_on_file_creation_mode: "none" }, ""],
      [{ ...older, enable_folder_templates: true }, "B"],
      [{ ...older, enable_folder_templates: false }, "C"],
      [{ enable_folder_templates: true }, ""],
      [{ ...older, ignore_folders_on_creation: [{ folder: "Log" }] }, ""],
    ] as const
  ) {
    const result = await entry("T", {
      ".obsidian/daily-notes.json": '{"folder": "Log/Daily"}',
      ".obsidian/plugins/templater-obsidian/data.json": JSON.stringify({ ...lists, ...settings }),
      ...Object.fromEntries([..."ABC"].map((name) => [`${name}.md`, `<% "${name}" %>`])),
    });
    assertEquals(result.text, text, JSON.stringify(settings));
  }
});

/** Compares many expressions at once with what JavaScript and Moment.js make of them. */
function agrees(expression: fc.Arbitrary<string>): Promise<void> {
  const inUtc = (input = NOW, ...rest) => moment.utc(input, ...rest);
  return fc.assert(
    fc.asyncProperty(
      fc.array(expression, { minLength: 1, maxLength: 60, size: "max" }),
      async (all) => {
        const { text } = await entry(all.map((each) => `<% ${each} %>`).join("\n"));
        const values = all.map((each) => String(new Function("moment", `return ${each}`)(inUtc)));
        assertEquals(text.split("\n"), values);
      },
    ),
    runs(20),
  );
}

Deno.test("expressions have the values that JavaScript gives them", () =>
  agrees(
    fc.letrec((tie) => ({
      any: fc.oneof(
        { maxDepth: 4, depthSize: "large" },
        fc.constantFrom(
          "0",
          "1",
          "2.5",
          "10",
          "''",
          "'2'",
          '"10"',
          "'aB'",
          "true",
          "false",
          "undefined",
        ),
        fc.tuple(
          tie("any"),
          fc.constantFrom(..."+ + - == != === !== < <= > >= && ||".split(" ")),
          tie("any"),
        )
          .map((parts) => `(${parts.join(" ")})`),
        fc.tuple(fc.constantFrom("!", "-", "+"), tie("any")).map(([sign, a]) => `(${sign}${a})`),
        fc.tuple(tie("any"), tie("any"), tie("any")).map(([a, b, c]) => `(${a} ? ${b} : ${c})`),
        fc.tuple(
          tie("any"),
          fc.constantFrom("slice(-2)", "slice(1, 3)", "toUpperCase()", "toLowerCase()"),
        )
          .map(([a, method]) => `\`x\${${a}}\`.${method}`),
      ),
    })).any,
  ));

const date = fc.integer({ min: 10_000, max: 25_000 }).map((day) =>
  moment.utc(day * 86_400_000 + 49_500_000)
);

Deno.test("dates move as in Moment.js", () => {
  const unit = fc.constantFrom("d", "days", "w", "week", "M", "months", "Q", "year", "h", "m");
  const step = fc.oneof(
    fc.tuple(fc.constantFrom("add", "subtract"), fc.integer({ min: -40, max: 40 }), unit)
      .map(([method, count, unit]) => `.${method}(${count}, "${unit}")`),
    fc.tuple(fc.constantFrom("startOf", "endOf"), fc.oneof(unit, fc.constant("isoWeek")))
      .map(([method, unit]) => `.${method}("${unit}")`),
    fc.tuple(
      fc.constantFrom(
        "day",
        "weekday",
        "isoWeekday",
        "date",
        "week",
        "isoWeek",
        "month",
        "quarter",
      ),
      fc.integer({ min: -2, max: 35 }),
    )
      .map(([method, value]) => `.${method}(${value})`),
    fc.constantFrom(
      ".clone()",
      ".year(2031)",
      '.add("P1Y-2M3D")',
      '.subtract("PT36H")',
      ".add(1.5, 'w')",
    ),
  );
  const end = fc.constantFrom(
    ...[
      'format("YYYY-MM-DD HH:mm:ss.SSS gggg ww")',
      "day()",
      "week()",
      "isoWeek()",
      "month()",
      "quarter()",
      "isoWeekday()",
    ],
  );
  return agrees(
    fc.tuple(date, fc.array(step, { maxLength: 3 }), end)
      .map(([start, steps, end]) =>
        `moment("${start.format("YYYY-MM-DD HH:mm")}")${steps.join("")}.${end}`
      ),
  );
});

Deno.test("dates are read as in Moment.js", () => {
  const spelling = fc.constantFrom(
    ...[
      "YYYY-MM-DD",
      "YYYY-MM",
      "YYYY",
      "YYYYMMDD",
      "GGGG-[W]WW",
      "GGGG-[W]WW-E",
      "YYYY-MM-DDTHH:mm",
    ].map((form) => [form, ""]),
    ...[
      "DD.MM.YY",
      "dddd, MMMM Do YYYY",
      "gggg-[W]ww",
      "YYYY-[Q]Q",
      "YYYY-DDDD",
      "YYYY/MMM",
      "M-D-YYYY h:mm a",
    ].map((form) => [form, form]),
    ["YYYY-MM-DD ddd", "YYYY-MM-DD"],
    ["[Log] YYYY_M_D", "YYYY-MM-DD"],
    ["YYYY-MM", "YYYY-MM-DD"],
    ["D MMM YYYY", "D MMMM YYYY"],
    ["YY-MM-DD", "YYYY-MM-DD"],
  );
  return agrees(
    fc.tuple(date, spelling).map(([day, [written, format]]) =>
      `moment("${day.format(written)}"${format && `, "${format}"`}).format("YYYY-MM-DD HH:mm")`
    ),
  );
});

Deno.test("a template of scraps keeps all its text, and never fails", () => {
  const scrap = fc.constantFrom(
    ..."{ } if(app){ }else{ ( ) ` ' ${ /* a= a let; moment() .format( tR+= debugger; => \n".split(
      " ",
    ),
  );
  const tag = fc.tuple(
    fc.constantFrom("", "*", "*", "-*", "_", "+"),
    fc.array(scrap, { maxLength: 3 }),
  )
    .map(([mark, code]) => `<%${mark} ${code.join("")} %>`);
  return fc.assert(
    fc.asyncProperty(fc.array(tag, { maxLength: 12 }), async (tags) => {
      const { code, text } = await entry(tags.map((each, i) => `${each}@${i}@`).join(""));
      assertEquals([code, text.match(/@\d+@/g) ?? []], [0, tags.map((_, i) => `@${i}@`)]);
    }),
    runs(60),
  );
});
