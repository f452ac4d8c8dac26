/** The values that init files give their variables. Nothing in them is run. */
import { LIMITS } from "../../errors/limits.ts";
import { asString, isAbsent } from "../../lisp/arguments.ts";
import { evaluateLisp, fillBackquote } from "../../lisp/evaluate.ts";
import { checkDepth } from "../../lisp/print.ts";
import { type Form, readLisp } from "../../lisp/read.ts";
import {
  headOf,
  isList,
  isNil,
  joined,
  type Lisp,
  LispError,
  type LispFunction,
  type LispFunctions,
  LispSymbol,
  type List,
  nameOf,
  NIL,
} from "../../lisp/values.ts";
import { statOf } from "../../store/disk.ts";
import { type Env, resolvePath } from "../../store/paths.ts";
import { type InitFile, readInitFile } from "./init_file.ts";

/** Stands where a value could not be worked out, so that the rest of its list still counts. */
export class Unknown extends LispSymbol {
  constructor(readonly reason: string, readonly form: Lisp) {
    super("…");
  }
}

/** Where a variable is set. */
export interface Assignment {
  readonly name: string;
  readonly file: InitFile;
  readonly nameForm: Form;
  readonly valueForm: Form;
}

const DOOM_KEYWORDS =
  `((sequence "TODO" "PROJ" "LOOP" "STRT" "WAIT" "HOLD" "IDEA" "|" "DONE" "KILL")
  (sequence "[ ]" "[-]" "[?]" "|" "[X]") (sequence "|" "OKAY" "YES" "NO"))`;

/** What Emacs starts with, of the variables that init files build on. */
const DEFAULTS: ReadonlyMap<string, Lisp> = new Map<string, Lisp>([
  ["org-directory", "~/org/"],
  ["user-emacs-directory", "~/.emacs.d/"],
  ["org-todo-keywords", readLisp('((sequence "TODO" "DONE"))')],
  ["org-agenda-files", NIL],
  ["org-agenda-custom-commands", NIL],
  ["org-capture-templates", NIL],
  ["org-tags-exclude-from-inheritance", NIL],
  ["org-use-property-inheritance", NIL],
]);

const inFolder = (folder: Lisp, name: string) => asString(folder).replace(/\/*$/, () => `/${name}`);

const condition: LispFunction = [0, Infinity, () => {
  throw new LispError("Its value depends on a condition");
}];

/** Paths stay as they are written, with `~`, until they are placed in the notebook. */
const FUNCTIONS: LispFunctions = {
  ...Object.fromEntries(["if", "when", "unless", "cond"].map((name) => [name, condition])),
  "expand-file-name": [
    1,
    2,
    ([name, folder]) =>
      isAbsent(folder) || /^(?:[/~]|\w:)/.test(asString(name))
        ? asString(name)
        : inFolder(folder, asString(name)),
  ],
  "file-truename": [1, 1, ([name]) => asString(name)],
  "file-name-as-directory": [1, 1, ([name]) => inFolder(name, "")],
  "directory-files-recursively": [2, 5, ([folder]) => [inFolder(folder, "**/*.org")]],
  cons: [2, 2, ([item, rest]) => joined([item], rest)],
};

const SETTERS = /^(?:setq|setq-default|setq!|setopt)$/;
const DEFINERS = /^(?:defvar|defcustom)$/;
const GROUPS = /^(?:progn|after!|with-eval-after-load)$/;

export class Variables {
  /** Those that count, in the order of the files. */
  readonly assignments: Assignment[] = [];
  /** Those under a condition or in a function. */
  readonly passedOver: Assignment[] = [];
  readonly #values = new Map<string, Lisp>();
  #isDoom = false;
  #steps = 0;

  /** `fallback` stands for an `org-directory` that cannot be worked out. */
  constructor(files: readonly InitFile[], readonly fallback: string) {
    for (const file of files) for (const form of file.forms) this.#take(form, file, true);
  }

  /** The value that the files give it, or Doom's keywords; undefined if it has none. */
  get(name: string): Lisp | undefined {
    const isDoomKeywords = this.#isDoom && name === "org-todo-keywords";
    return this.#values.get(name) ?? (isDoomKeywords ? readLisp(DOOM_KEYWORDS) : undefined);
  }

  #current(name: string): Lisp | undefined {
    return this.get(name) ?? DEFAULTS.get(name);
  }

  /** `org-directory` as an absolute path. */
  directory(cwd: string, env: Env): string {
    return resolvePath(cwd, asString(this.#current("org-directory")!), env);
  }

  /** A form's value, with an `Unknown` for the whole or for each element that has none. */
  valueOf(form: Lisp, depth = 0): Lisp {
    const spend = (steps: number) => {
      if ((this.#steps += steps) <= LIMITS.formulaSteps) return;
      throw new LispError("The init files take too many steps to read");
    };
    const inner = (part: Lisp, isSpliced = false) => {
      const value = this.valueOf(part, depth + 1);
      const result = isSpliced && !isList(value) ? [value] : value;
      spend(isList(result) ? result.length : 1);
      return result;
    };
    const variable = (name: string) => {
      const value = this.#current(name);
      if (value === undefined) throw new LispError(`It needs ${name}, which is not set before it`);
      const unknown = (isList(value) ? value : [value]).find((part) => part instanceof Unknown);
      if (unknown) throw new LispError(unknown.reason);
      return value;
    };
    try {
      checkDepth(depth);
      const [head, args] = [headOf(form), isList(form) ? form.slice(1) : []];
      if (head === "list") return args.map((arg) => inner(arg));
      if (head === "append") return args.flatMap((arg) => inner(arg, true));
      if (head === "`") return fillBackquote(args[0] ?? NIL, inner, spend);
      return this.#current(nameOf(form) ?? "") ??
        evaluateLisp(form, { functions: FUNCTIONS, variable, spend });
    } catch (error) {
      if (error instanceof LispError) return new Unknown(error.message, form);
      throw error;
    }
  }

  /** `counts` is false under a condition or in a function, where assignments are only noted. */
  #take(form: Form, file: InitFile, counts: boolean): void {
    const head = headOf(form.value) ?? "";
    const args = form.parts.slice(1);
    const set = this.#setter(file, counts);
    if (head === "after!") this.#isDoom = true;

    if (SETTERS.test(head)) {
      for (let at = 0; at < args.length; at += 2) set(args[at], args[at + 1]);
    } else if (DEFINERS.test(head) || head === "defconst") {
      if (head === "defconst" || !this.#values.has(nameOf(args[0]?.value) ?? "")) {
        set(args[0], args[1]);
      }
    } else if (head === "customize-set-variable") set(quoted(args[0]), args[1]);
    else if (head === "custom-set-variables") {
      for (const arg of args) set(quoted(arg)?.parts[0], quoted(arg)?.parts[1]);
    } else if (head === "add-to-list") {
      set(quoted(args[0]), args[1], (item, list) => {
        if (list.some((other) => this.#isSame(item, other))) return list;
        return isAbsent(args[2]?.value) ? [item, ...list] : [...list, item];
      });
    } else if (head === "push") set(args[1], args[0], (item, list) => [item, ...list]);
    else if (head === "use-package" || head === "use-package!") {
      this.#takePackage(args, file, counts);
    } else if (head === "eval-after-load" && args[1]) {
      this.#take(quoted(args[1]) ?? args[1], file, counts);
    } else for (const part of form.parts) this.#take(part, file, counts && GROUPS.test(head));
  }

  #takePackage(args: readonly Form[], file: InitFile, counts: boolean): void {
    const isGuarded = args.some(({ value }, at) =>
      /^:(?:if|when|unless)$/.test(nameOf(value) ?? "") ||
      nameOf(value) === ":disabled" && !isNil(args[at + 1]?.value)
    );
    const set = this.#setter(file, counts && !isGuarded);
    let keyword = "";
    for (const arg of args) {
      if (nameOf(arg.value)?.startsWith(":")) keyword = nameOf(arg.value)!;
      else if (keyword !== ":custom") {
        this.#take(arg, file, counts && !isGuarded && /^:(?:preface|init|config)$/.test(keyword));
      } else {
        for (const { parts } of headOf(arg.value) ? [arg] : arg.parts) set(parts[0], parts[1]);
      }
    }
  }

  /** `add` gives the new list where the value is one more element. */
  #setter(file: InitFile, counts: boolean) {
    return (nameForm?: Form, valueForm?: Form, add?: (item: Lisp, list: List) => List): void => {
      const name = nameOf(nameForm?.value);
      if (name === null || !nameForm || !valueForm) return;
      (counts ? this.assignments : this.passedOver).push({ name, file, nameForm, valueForm });
      if (!counts) return;
      let value = this.valueOf(valueForm.value);
      if (add) {
        const old = this.valueOf(nameForm.value);
        value = add(value, isList(old) ? old : [old]);
      }
      const isLost = name === "org-directory" && typeof value !== "string";
      this.#values.set(name, isLost ? inFolder(this.fallback, "") : value);
    };
  }

  #isSame(a: Lisp, b: Lisp): boolean {
    const quote = (value: Lisp) => [new LispSymbol("quote"), value];
    return nameOf(this.valueOf([new LispSymbol("equal"), quote(a), quote(b)])) === "t";
  }
}

function quoted(form: Form | undefined): Form | undefined {
  return headOf(form?.value) === "quote" ? form!.parts[1] : undefined;
}

/** Reads init files, given as the user typed them. */
export async function readVariables(
  paths: readonly string[],
  cwd: string,
  env: Env,
  fallback = cwd,
): Promise<Variables> {
  const files: InitFile[] = [];
  for (const path of paths) files.push(await readInitFile(resolvePath(cwd, path, env), cwd));
  return new Variables(files, fallback);
}

/** The `org-directory` of init files, or null if there is no such folder. */
export async function existingOrgDirectory(
  paths: readonly string[],
  cwd: string,
  env: Env,
): Promise<string | null> {
  const folder = (await readVariables(paths, cwd, env)).directory(cwd, env);
  return statOf(folder)?.isDirectory ? folder : null;
}
