import { withAndWithoutCalendar } from "./calendar.ts";
import { type Job, output } from "./measure.ts";
import { type Generated, NOW, type Task } from "./notebook.ts";
import { QUESTIONS } from "./questions.ts";
import { listing } from "./taskwarrior.ts";
import { agenda, DAYBOOK, expect, restorer, ripgrep, type Workspace } from "./workspace.ts";

export interface Case {
  readonly name: string;
  readonly baseline: string;
  /** The most that it may take: times the baseline, and megabytes. */
  readonly target?: readonly [ratio: number, megabytes?: number];
  readonly jobs: (workspace: Workspace) => readonly [job: Job, baseline: Job];
}

const LARGE = { files: 10_000 };

/** A command that reads no note, or one, in the large notebook. */
function quick(name: string, ratio: number, job: (workspace: Workspace) => Job): Case {
  const jobs: Case["jobs"] = (workspace) => [job(workspace), workspace.emptyDeno()];
  return { name, baseline: "empty Deno", target: [ratio], jobs };
}

function printing(workspace: Workspace, args: string, expected: string): Job {
  return {
    command: [...DAYBOOK, ...args.split(" ")],
    cwd: workspace.notebook(LARGE).dir,
    verify: (stdout) => expect("output", stdout.includes(expected) || stdout, true),
  };
}

/** An open task in an Org file. */
function openTask({ tasks }: Generated): Task {
  return tasks.find(({ open, weekly, file }) => open && !weekly && file.endsWith(".org"))!;
}

function emacs(cwd: string, lisp: string, verify: Job["verify"]): Job {
  return {
    command: ["emacs", "--batch", "-Q", "--eval", `(progn ${lisp})`],
    cwd,
    verify,
    once: true,
  };
}

/** A file of source blocks, and a job that tangles it. */
function tangling(workspace: Workspace, blocks: number): Job {
  const cwd = Deno.makeTempDirSync({ dir: workspace.dir });
  const code = Array.from({ length: blocks }, (_, i) => `echo ${i}\n`);
  const block = (text: string, i: number): string =>
    `* Step ${i}\nWhy.\n#+begin_src sh :tangle out.sh\n${text}#+end_src\n`;
  Deno.writeTextFileSync(`${cwd}/a.org`, code.map(block).join(""));
  return {
    command: [...DAYBOOK, "tangle", "a.org"],
    cwd,
    verify() {
      expect("tangled file", Deno.readTextFileSync(`${cwd}/out.sh`), code.join("\n"));
      Deno.removeSync(`${cwd}/out.sh`);
    },
  };
}

const EDIT_EACH = `export default ({ notebook }) => notebook.transaction(async (notebook) => {
  for (const item of await notebook.items("is:open")) await notebook.done(item);
});`;

/** Closes 1,000 tasks in Org and Markdown notes: one call at a time, and with `done --where`. */
function closing(workspace: Workspace, notes: number): [job: Job, baseline: Job] {
  const cwd = Deno.makeTempDirSync({ dir: workspace.dir });
  Deno.writeTextFileSync(`${cwd}/edit_each.ts`, EDIT_EACH);
  const files = Array.from({ length: notes }, (_, i) => `${cwd}/${i}.${i % 2 ? "md" : "org"}`);
  const textOf = (file: string): string =>
    Array.from(
      { length: 1000 / notes },
      (_, i) =>
        file.endsWith(".md")
          ? `- [ ] Task ${i} 📅 2026-03-01\n`
          : `* TODO Task ${i}\nDEADLINE: <2026-03-01 Sun>\n`,
    ).join("");
  const job = (...args: string[]): Job => ({
    command: [...DAYBOOK, ...args],
    cwd,
    cpu: true,
    prepare: () => files.forEach((file) => Deno.writeTextFileSync(file, textOf(file))),
    verify() {
      const text = files.map((file) => Deno.readTextFileSync(file)).join("");
      expect("number of closed tasks", text.match(/^(?:\* DONE|- \[x\]) /gm)?.length, 1000);
    },
  });
  return [job("run", "edit_each.ts"), job("done", "--where", "is:open")];
}

export const CASES: readonly Case[] = [
  ...[
    { name: "cache warm", flags: [], target: [2.5, 200] as const },
    { name: "`--no-cache`", flags: ["--no-cache"], target: [7, 300] as const },
  ].flatMap(({ name, flags, target }): Case[] => [{
    name: `\`agenda\`, 10,000 files, ${name}`,
    baseline: "ripgrep",
    target,
    jobs: (space) => [agenda(space.notebook(LARGE), ...flags), ripgrep(space.notebook(LARGE))],
  }, {
    name: `\`agenda\`, 100,000 files, ${name}`,
    baseline: "10,000 files",
    target: [10, 1024],
    jobs: (space) => [
      agenda(space.notebook({ files: 100_000 }), ...flags),
      agenda(space.notebook(LARGE), ...flags),
    ],
  }]),
  {
    name: "`agenda`, 10,000 files, one changed",
    baseline: "ripgrep",
    target: [2.5, 200],
    jobs(space) {
      const notebook = space.notebook(LARGE);
      const prepare = restorer(`${notebook.dir}/${openTask(notebook).file}`);
      return [{ ...agenda(notebook), prepare }, ripgrep(notebook)];
    },
  },
  ...QUESTIONS.map(({ name, target, job }): Case => ({
    name,
    baseline: "ripgrep",
    target,
    jobs: (space) => [job(space.notebook(LARGE)), ripgrep(space.notebook(LARGE))],
  })),
  {
    name: "`list` of the tasks due within a week",
    baseline: "Taskwarrior",
    target: [1],
    jobs: (space) => listing(space, space.notebook(LARGE)),
  },
  quick("`agenda`, 100 files", 3.3, (space) => agenda(space.notebook({ files: 100 }))),
  {
    name: "`agenda`, 100 files and 10,000 events (CPU)",
    baseline: "no calendar",
    target: [1.5],
    jobs: withAndWithoutCalendar,
  },
  quick("`journal --path`", 2.4, (space) => printing(space, "journal --path", "2026-03-10.md")),
  quick("`journal --path`, with JSON settings", 2.4, (space) => {
    const settings = `${space.dir}/settings.json`;
    Deno.writeTextFileSync(settings, '{ "journal": { "root": "diary" } }');
    return printing(space, `journal --path --config ${settings}`, "diary/");
  }),
  quick("`date next friday`", 2, (space) => printing(space, "date next friday", "2026-03-20")),
  quick("`done FILE:LINE`", 3, (space) => {
    const { file, line } = openTask(space.notebook(LARGE));
    const restore = restorer(`${space.notebook(LARGE).dir}/${file}`);
    const job = printing(space, `done ${file}:${line}`, "Done:");
    return { ...job, verify: (stdout) => (job.verify!(stdout), restore()) };
  }),
  quick("`pre-commit`, one staged file", 4, (space) => {
    const cwd = space.notebook(LARGE).dir;
    const { file } = openTask(space.notebook(LARGE));
    const restore = restorer(`${cwd}/${file}`);
    const commit =
      "git -c user.name=b -c user.email=b@example.invalid -c gc.auto=0 commit -qm notes";
    // A wrong weekday, whose warning shows that the staged text was checked.
    const stage = `printf '<2026-03-10 Mon>\\n' >>${file} && git add ${file}`;
    output(["sh", "-c", `git init -q && git add . && ${commit} && ${stage}`], cwd);
    restore();
    output([...DAYBOOK, "hooks", "install"], cwd);
    const verify = (stdout: string): void =>
      expect("warning", stdout.includes(file) || stdout, true);
    return { command: [`${cwd}/.git/hooks/pre-commit`], cwd, verify };
  }),
  {
    name: "`agenda --no-cache`, one Org file of 20 MB",
    baseline: "ripgrep",
    jobs(space) {
      const notebook = space.notebook({ files: 1, tasksPerFile: 33_000, dialects: ["org"] });
      return [agenda(notebook, "--no-cache"), ripgrep(notebook)];
    },
  },
  {
    name: "`agenda --no-cache`, 1,000 Org files",
    baseline: "Emacs",
    target: [0.01],
    jobs(space) {
      const notebook = space.notebook({ files: 1000, dialects: ["org"] });
      const lisp = `(require 'org-agenda)
        (advice-add 'org-today :override (lambda () (org-time-string-to-absolute "${
        NOW.slice(0, 10)
      }")))
        (setq org-agenda-files (directory-files-recursively default-directory "org$"))
        (setq org-agenda-start-on-weekday nil)
        (org-agenda-list)
        (princ (buffer-string))`;
      const verify = (stdout: string): void =>
        expect("number of Emacs's rows", stdout.match(/ TODO /g)?.length, notebook.rows.length);
      return [agenda(notebook, "--no-cache"), emacs(notebook.dir, lisp, verify)];
    },
  },
  {
    name: "1,000 edits in a transaction, 200 notes (CPU)",
    baseline: "`done --where`",
    target: [1.5],
    jobs: (space) => closing(space, 200),
  },
  {
    name: "1,000 edits in a transaction, one note (CPU)",
    baseline: "`done --where`",
    target: [1.5],
    jobs: (space) => closing(space, 1),
  },
  {
    name: "`tangle`, 2,000 blocks",
    baseline: "Emacs",
    target: [0.1],
    jobs(space) {
      const job = tangling(space, 2000);
      return [
        job,
        emacs(job.cwd, `(require 'ob-tangle) (org-babel-tangle-file "a.org")`, job.verify),
      ];
    },
  },
  {
    name: "`tangle`, 20,000 blocks",
    baseline: "2,000 blocks",
    target: [11],
    jobs: (space) => [tangling(space, 20_000), tangling(space, 2000)],
  },
];
