/** The languages that daybook knows, and those that the settings add. */
import { RecipeError } from "../../errors/errors.ts";
import type { Session } from "../../session/session.ts";
import type { HeaderArgs } from "../header_args.ts";
import { plainValue, type Value } from "../value.ts";
import { emacsLisp } from "./assignments.ts";
import { javascript, python } from "./drivers.ts";
import { programRunner } from "./programs.ts";
import {
  assigning,
  checkName,
  type Declare,
  type LanguageRunner,
  printed,
  withScript,
} from "./runner.ts";
import { shell, shellText } from "./shell.ts";
import { sqlite } from "./sqlite.ts";

export type Comment = readonly [start: string, end: string];

export interface Language {
  readonly extension: string;
  readonly comment: Comment | null;
  readonly command: readonly string[] | undefined;
  /** What tangling writes for `:var`. Null when it has no way to. */
  readonly declare: Declare | null;
  /** Null when its blocks can only be tangled. */
  readonly runner: LanguageRunner | null;
}

/** By comment marks. `name=extension` where the two differ. */
const KNOWN: readonly [Comment, string][] = [
  [
    ["#", ""],
    `sh shell=sh bash zsh dash ksh fish python=py py python3=py ruby=rb perl=pl r=R julia=jl awk sed
    makefile make=mk cmake conf conf-unix=conf conf-toml=toml conf-space=conf toml yaml yml nix dockerfile
    gnuplot=gp elixir=ex tcl powershell=ps1 gitconfig gitignore tmux=conf org terraform=tf hcl
    shell-script cperl m4 systemd desktop sshconfig gitattributes i3wm nginx ipython jq nim graphql
    eshell`,
  ],
  [
    ["//", ""],
    `js javascript=js ts typescript=ts jsx tsx jsonc c++=cpp cpp d java go rust=rs kotlin=kt swift
    scala groovy csharp=cs dart zig php scss dot objc verilog less-css vala protobuf glsl kdl rasi
    json5 fsharp`,
  ],
  [["/*", "*/"], "c css"],
  [
    [";;", ""],
    `emacs-lisp=el elisp=el lisp clojure=clj clojurescript=cljs scheme=scm racket=rkt fennel=fnl asm
    common-lisp`,
  ],
  [["--", ""], "sql sqlite=sql haskell=hs lua elm ada vhdl applescript"],
  [["%%", ""], "latex=tex tex erlang=erl matlab=m prolog=pl"],
  [["##", ""], "octave=m"],
  [["%", ""], "ps lilypond"],
  [["{", "}"], "pascal"],
  [["rem", ""], "bat"],
  [["@c", ""], "texinfo"],
  [["'", ""], "plantuml"],
  [["<!--", "-->"], "html xml nxml svg markdown=md md"],
  [["(*", "*)"], "ocaml=ml"],
  [[";", ""], "ini ledger conf-windows"],
  [['"', ""], "vim vimrc"],
  [["!", ""], "fortran=f90 f90 conf-xdefaults"],
];

const BY_NAME = new Map(KNOWN.flatMap(([comment, names]) =>
  names.split(/\s+/).map((entry) => {
    const [name, extension = name] = entry.split("=");
    return [name, { extension, comment }] as const;
  })
));

const SHELLS = ["sh", "bash", "zsh", "dash", "ksh"];

const RUNNERS = new Map<string, LanguageRunner>([
  ...SHELLS.map((name) => [name, shell(name)] as const),
  ...["python", "python3", "py"].map((name) => [name, python] as const),
  ...["js", "javascript", "ts", "typescript"].map((name) => [name, javascript] as const),
  ["sqlite", sqlite],
]);

function builtIn(session: Session, name: string): LanguageRunner | undefined {
  if (name !== "shell") return RUNNERS.get(name);
  // As in Org, `shell` is the user's own.
  const own = session.env("SHELL")?.split("/").pop() ?? "";
  return shell(SHELLS.includes(own) ? own : "sh");
}

/** A program from the settings. Like a shell's, its result is what it prints. */
function configured(command: readonly string[]): LanguageRunner {
  return {
    hasSessions: false,
    async run(job) {
      const env = [...job.variables].map((
        [name, value],
      ) => [checkName(name, job.args), shellText(value, job.args)]);
      const script = job.blockRunner.write(job.extension, `${job.code}\n`);
      const options = { env: Object.fromEntries(env) };
      return printed(await job.start(withScript(command, script), options));
    },
  };
}

/** Whether its blocks are drawn by a built-in program. Asking needs no trust. */
export function isDrawing({ settings }: Session, written: string | null): boolean {
  const name = written?.toLowerCase() ?? "";
  return programRunner(name)?.draws === true &&
    !Object.entries(settings.languages ?? {})
      .some(([key, { command }]) => command && (key === written || key === name));
}

export function languageOf(session: Session, written: string | null): Language {
  const { languages = {} } = session.settings;
  const name = written?.toLowerCase() ?? "";
  const key = [written ?? "", name].find((key) => Object.hasOwn(languages, key));
  const config = key === undefined ? {} : languages[key];
  const known = BY_NAME.get(name);
  const { comment, command, assign } = config;
  const [own, program] = [builtIn(session, name), programRunner(name)];
  const runner = own ?? (command ? configured(command) : program) ?? null;
  const usual = own ?? program;
  const assigns = assign ? assignment : usual?.assign;
  const isLisp = name === "emacs-lisp" || name === "elisp";
  function assignment(variable: string, value: Value, args: HeaderArgs): string {
    checkName(variable, args, /^[\p{L}_][\p{L}\p{N}_-]*$/u);
    const code: unknown = assign?.(variable, plainValue(value));
    if (typeof code === "string") return code;
    throw new RecipeError(`"languages.${key}.assign" did not return a string`, {
      ...args.place,
      remedy: "Return the line of code that sets the variable.",
    });
  }
  return {
    extension: config.extension ?? known?.extension ?? (/^[\w+-]+$/.test(name) ? name : "txt"),
    comment: typeof comment === "string" ? [comment, ""] : comment ?? known?.comment ??
      (/^(?:conf|makefile)-/.test(name) ? ["#", ""] : null),
    command,
    declare: assigns ? assigning(assigns) : usual?.declare ?? (isLisp ? emacsLisp : null),
    runner: !runner || !assign ? runner : {
      ...runner,
      assign: assignment,
      // The variables are in the code already.
      run: (job) => runner.run(own ? job : { ...job, variables: new Map() }),
    },
  };
}
