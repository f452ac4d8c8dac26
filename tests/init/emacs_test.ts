import { assertEquals, assertObjectMatch, assertStringIncludes } from "../support/deps.ts";
import { type Files, sandbox } from "../support/sandbox.ts";

/** The settings for these init files, and what was skipped as `LINE NAME`. */
async function imported(initFiles: Record<string, string>, notes: Files = {}) {
  const names = Object.keys(initFiles).map((name) => `../${name}`);
  using box = sandbox({
    ...notes,
    ...Object.fromEntries(Object.values(initFiles).map((text, i) => [names[i], text])),
  });
  const { settings, skipped, notices } = await (await box.open()).init({ emacs: names });
  // What was written must load.
  await box.ok("config");
  const { $schema: _, ...written } = JSON.parse(box.read("daybook.config.json"));
  assertEquals(written, settings);
  return { settings, notices, skipped: skipped.map(({ line, name }) => `${line} ${name}`) };
}

const DEFAULTS = { org: { logDone: false, logIntoDrawer: false }, agenda: { startOn: "monday" } };

Deno.test("a plain init file gives every setting", async () => {
  const { settings, skipped } = await imported({
    "init.el": `(defvar my-plans "~/plans")
(setq org-directory (file-truename my-plans)
      org-default-notes-file (expand-file-name "in.org" org-directory)
      org-agenda-files (append (list "work.org" "~/plans/home" "~/notes/sub/") '("~/plans")
                               (directory-files-recursively "~/plans/clients/" "\\\\.org$")))
(setq-default org-todo-keywords '((sequence "TODO(t)" "ON HOLD(h@/!)" "|" "DONE" "|" "GONE") (type "ANN" "SENT")))
(setopt org-log-done 'note org-log-done t org-log-repeat nil)
(customize-set-variable 'org-log-reschedule 'note)
(custom-set-variables '(org-log-redeadline (quote time)) '(org-log-into-drawer "NOTES" t))
(progn (setq org-archive-location (concat org-directory "/old/%s::* Done") org-lowest-priority ?E))
(with-eval-after-load 'org
  (add-to-list 'org-tags-exclude-from-inheritance "crypt")
  (add-to-list 'org-tags-exclude-from-inheritance "goal" t)
  (add-to-list 'org-tags-exclude-from-inheritance "goal")
  (setq org-use-property-inheritance '("CLIENT") org-enforce-todo-dependencies t))
(setq org-adapt-indentation 'headline-data org-agenda-skip-deadline-if-done t
      org-agenda-start-on-weekday 0 org-agenda-span 'fortnight org-deadline-warning-days 3
      org-extend-today-until 3 org-journal-dir "~/plans/diary/" org-journal-file-format "%Y%m%d.org")
(defvar org-extend-today-until 5)
`,
  });
  assertEquals(skipped, []);
  assertEquals(settings, {
    keywords: [["TODO(t)", "ON HOLD(h@/!)", "|", "DONE", "GONE"], ["ANN", "SENT"]],
    inbox: "in.org",
    dayStartsAt: "03:00",
    org: {
      ...{ logDone: "time", logRepeat: false, logReschedule: "note", logRedeadline: "time" },
      logIntoDrawer: "NOTES",
      archiveLocation: "old/%s::* Done",
      archiveFromRoot: true,
      priorities: { highest: "A", lowest: "E", default: "B" },
      tagsExcludeFromInheritance: ["crypt", "goal"],
      propertyInheritance: ["CLIENT"],
      enforceDependencies: true,
      adaptIndentation: true,
    },
    agenda: {
      files: ["work.org", "home/*.org", "sub/*.org", "*.org", "clients/**/*.org"],
      ...{ days: 14, startOn: "sunday", deadlineWarningDays: 3, hideDone: ["deadline"] },
    },
    journal: { extension: "org", entries: { day: { path: "diary/%Y%m%d" } } },
  });
});

Deno.test("use-package counts, but not a condition, a function or a disabled package", async () => {
  const { settings, skipped } = await imported({
    "init.el": `(use-package org
  :bind ("C-c a" . org-agenda)
  :custom (org-agenda-start-on-weekday nil) (org-ellipsis "…")
  :custom ((org-priority-highest 1) (org-priority-lowest 9 "Why not"))
  :init (setq org-roam-directory "~/org/roam")
  :config (setq org-roam-dailies-directory "days/")
  (when (display-graphic-p) (setq org-log-done 'note)))
(use-package org-agenda :disabled :custom (org-agenda-span 3))
(use-package org-agenda :if at-work :config (setq org-deadline-warning-days 2))
(defun my-setup () (setq org-log-into-drawer t))
(setq org-log-repeat (if t 'note) org-extend-today-until 30)
`,
  });
  assertEquals(settings, {
    org: { ...DEFAULTS.org, priorities: { highest: "1", lowest: "9" } },
    journal: { extension: "org", entries: { day: { path: "roam/days/%Y-%m-%d" } } },
  });
  assertEquals(skipped, [
    ...["3 org-ellipsis", "7 org-log-done", "8 org-agenda-span", "9 org-deadline-warning-days"],
    ...["10 org-log-into-drawer", "11 org-extend-today-until", "11 org-log-repeat"],
  ]);
});

Deno.test("Doom's keywords apply unless a file sets its own, and the last file wins", async () => {
  const doom =
    "(after! org (setq! org-log-done t))\n(use-package! org :config (setq org-agenda-span 2))";
  assertObjectMatch((await imported({ "config.el": doom })).settings, {
    keywords: [
      ["TODO", "PROJ", "LOOP", "STRT", "WAIT", "HOLD", "IDEA", "|", "DONE", "KILL"],
      ["[ ]", "[-]", "[?]", "|", "[X]"],
      ["|", "OKAY", "YES", "NO"],
    ],
    org: { logDone: "time" },
    agenda: { days: 2 },
  });
  const own = `(setq org-todo-keywords '("OPEN" "SHUT") org-agenda-span 'week)`;
  const { settings, notices } = await imported({ "config.el": doom, "custom.el": own }, {
    "a.org": "* NEXT Tea\n",
  });
  assertEquals([settings.keywords, settings.agenda.days], [[["OPEN", "SHUT"]], 7]);
  assertStringIncludes(notices[0], "NEXT");
});

Deno.test("a literate file gives its Lisp blocks that are tangled, with their lines", async () => {
  const block = (header: string, code: string) => `#+begin_src ${header}\n${code}\n#+end_src\n`;
  const { settings, skipped } = await imported({
    "config.org": "* Org (the rest is prose\n" +
      block("emacs-lisp", "\n  (use-package org :config") +
      block("elisp", "  (setq org-agenda-span 5\n        org-indent-mode t))") +
      block("emacs-lisp :tangle no", "(setq org-agenda-span 6") +
      block("sh", "(setq org-agenda-span 7)") +
      "* Old\n:PROPERTIES:\n:header-args:emacs-lisp: :tangle no\n:END:\n" +
      block("emacs-lisp", "(setq org-agenda-span 8)") +
      "* COMMENT Older\n" + block("emacs-lisp", "(setq org-agenda-span 9)"),
  });
  assertEquals([settings.agenda.days, skipped], [5, ["8 org-indent-mode"]]);
});

Deno.test("capture templates carry over one by one", async () => {
  const { settings, skipped } = await imported({
    "init.el": `(setq org-default-notes-file "~/org/in.org")
(setq org-capture-templates
  \`(("w" "Work")
    ("wt" "Task" entry (file+headline ,(concat org-directory "/w.org") "Tasks") "* TODO %?" :prepend t :clock-in t)
    ("f" "Function" entry (function my-place) "* %?")
    ("p" "Path" item (file+olp "" "A" "B") "%?" :prepend nil)
    ("x" "Computed" entry (file ,(my-file)) "* %?")
    ,@(my-templates)
    ("j" "Journal" entry (file+olp+datetree org-default-notes-file "Log") (file "t/j.txt") :tree-type week)
    ("o" "Outside" entry (file "/srv/o.org") "* %?")
    ("d" "Day" plain (file+datetree "d.org") nil)))
(add-to-list 'org-capture-templates '("i" "Id" checkitem (id "shop") ""))
(add-to-list 'org-capture-templates '("d" "Clocked" entry (clock) "%?"))
`,
  });
  assertEquals(settings.captures, {
    wt: {
      description: "Task",
      file: "w.org",
      heading: "Tasks",
      template: "* TODO %?",
      prepend: true,
      clockIn: true,
    },
    p: { description: "Path", file: "in.org", heading: ["A", "B"], template: "- %?" },
    j: {
      description: "Journal",
      file: "in.org",
      heading: ["Log"],
      datetree: "week",
      templateFile: "t/j.txt",
    },
    i: { description: "Id", id: "shop", template: "- [ ] %?" },
    d: { description: "Clocked", clock: true, template: "* %?" },
  });
  assertEquals(skipped, [5, 7, 8, 10, 11].map((line) => `${line} org-capture-templates`));
});

Deno.test("agenda commands become dashboards that show what Emacs would", async () => {
  using box = sandbox({
    "a.org": "* TODO Tea :home:\n* IN-HAND Jam\n* DONE Van :home:\n* Shed :home:\n" +
      "* COMMENT Old\n** IN-HAND Tea :home:\n",
    "init.el": `(setq org-todo-keywords '((sequence "TODO" "IN-HAND" "DONE")))
(setq org-agenda-custom-commands
  '(("h" . "Home")
    ("d" "Day" ((agenda "" ((org-agenda-span 'day)))
                (stuck "")
                (todo "IN-HAND|DONE" ((org-agenda-overriding-header "Seen to")))
                (tags-todo "home") (tags "home") (alltodo "")))
    ("b" "Broken" tags "a+{")
    ("w" agenda "" ((org-agenda-span 3) (org-agenda-skip-function 'mine)))))
`,
  });
  const { settings, skipped } = JSON.parse(await box.ok("init --emacs init.el --format json"));
  assertEquals([settings.dashboards.d[0], settings.dashboards.w], [{ agenda: "day" }, [{
    agenda: 3,
  }]]);
  assertEquals(skipped.map(({ file, line }) => `${file}:${line}`), [
    "init.el:5",
    "init.el:8",
    "init.el:9",
  ]);
  const page = await box.ok("dashboard d");
  assertEquals(
    page.match(/Seen to|Tea|Jam|Van|Shed/g)!.join(" "),
    "Seen to Jam Van Tea Tea Van Shed Tea Jam",
  );
});

Deno.test("a path that is left out loses no other", async () => {
  const { settings, skipped } = await imported({
    "init.el": `(setq org-directory (getenv "PLANS"))
(setq org-agenda-files (list "/srv/a.org"
                             (concat org-directory "b.org")
                             (my-files)
                             "secret.org.gpg"))
(add-to-list 'org-agenda-files "v1.2")
`,
  }, { "v1.2/c.org": "" });
  assertEquals(settings.agenda.files, ["v1.2/*.org", "b.org"]);
  assertEquals(skipped, [2, 4, 5].map((line) => `${line} org-agenda-files`));
});

Deno.test("the notebook is --dir, else org-directory if it exists, else the working directory", async () => {
  using box = sandbox({ "init.el": '(setq org-directory "~/plans")', "sub/a.org": "" });
  const written = async (more = "") =>
    JSON.parse(await box.ok(`init --emacs init.el --dry-run --format json ${more}`)).written[0];
  assertEquals(await written(), "daybook.config.json");
  box.write({ "../plans/a.org": "" });
  assertEquals(await written(), "../plans/daybook.config.json");
  assertEquals(await written("--dir sub"), "sub/daybook.config.json");
  assertStringIncludes(await box.ok("init --emacs init.el"), `Found 1 note in ${box.home}/plans.`);
});

Deno.test("Lisp that cannot be read exits 2 with its line, and nothing is written", async () => {
  using box = sandbox({
    "init.el": "(setq a 1)\n(setq org-log-done t\n",
    "config.org": "Prose\n#+begin_src elisp\n(setq a 1))\n#+end_src\n",
  });
  for (const place of ["init.el:2", "config.org:3", "none.el"]) {
    const { code, stderr } = await box.run(["init", "--emacs", place.split(":")[0]]);
    assertEquals([code, box.exists("daybook.config.json")], [2, false]);
    assertStringIncludes(stderr, place);
  }
});

Deno.test("a value that grows without end is left out", async () => {
  const doubling = "(setq a (append a a)) ".repeat(60);
  const { settings, skipped } = await imported({
    "init.el": `(setq a '(1)) ${doubling}\n(setq org-log-repeat a)`,
  });
  assertEquals([settings, skipped], [DEFAULTS, ["2 org-log-repeat"]]);
});
