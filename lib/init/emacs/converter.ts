/** Takes values from an init file's variables, and keeps the list of what could not be taken. */
import { faultOf } from "../../config/fault.ts";
import { configSchema } from "../../config/schema.ts";
import { resolve } from "../../deps/path.ts";
import { syntaxNameOf } from "../../dialects/mod.ts";
import { DaybookError } from "../../errors/errors.ts";
import { asList, asString } from "../../lisp/arguments.ts";
import type { Form } from "../../lisp/read.ts";
import { Closure, headOf, isList, type Lisp, LispError, type List } from "../../lisp/values.ts";
import type { Session } from "../../session/session.ts";
import { realPath } from "../../store/disk.ts";
import { leavesRoot, pathFrom, resolvePath } from "../../store/paths.ts";
import type { SkippedSetting } from "../types.ts";
import { type Assignment, Unknown, type Variables } from "./variables.ts";
import * as v from "../../deps/valibot.ts";

const NO_SETTING = "daybook has no such setting";

/** Gives up on the variable or the part that is being taken. */
export function skip(reason: string): never {
  throw new LispError(reason);
}

export function known(value: Lisp): Lisp {
  return value instanceof Unknown ? skip(value.reason) : value;
}

export function textOf(value: Lisp): string {
  const isFunction = value instanceof Closure || /^(?:lambda|function)$/.test(headOf(value) ?? "");
  return isFunction ? skip("A part of it is made by a function") : asString(known(value));
}

export const listOf = (value: Lisp): List => asList(known(value));

/** Gives up unless daybook would accept these settings. */
export function check(settings: object): void {
  const [issue] = v.safeParse(configSchema, settings).issues ?? [];
  if (issue) skip(faultOf(issue).message);
}

export class Converter {
  readonly notices: string[] = [];
  readonly #skipped: SkippedSetting[] = [];
  /** The variables that daybook has a use for. */
  readonly #asked = new Set(["org-directory"]);
  readonly #directory: string;
  /** The variable that is being taken. */
  #name = "";

  constructor(readonly variables: Variables, readonly session: Pick<Session, "paths" | "env">) {
    this.#directory = variables.directory(session.paths.cwd, session.env);
  }

  /** What `convert` makes of a variable, which may have older names. Undefined if it has no value. */
  take<T>(names: string | readonly string[], convert: (value: Lisp) => T): T | undefined {
    const all = [names].flat();
    all.forEach((name) => this.#asked.add(name));
    this.#name = this.variables.assignments.findLast(({ name }) => all.includes(name))?.name ??
      all[0];
    const value = this.variables.get(this.#name);
    return value === undefined ? undefined : this.#attempt(null, () => convert(known(value)));
  }

  /** What `convert` makes of each part of a value. One that fails is listed, and left out. */
  each<T>(parts: List, convert: (part: Lisp) => T | undefined): T[] {
    return parts.map((part) => this.#attempt(part, () => convert(known(part))))
      .filter((result) => result !== undefined);
  }

  #attempt<T>(part: Lisp | null, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof DaybookError)) throw error;
      this.list(part, error.message);
    }
  }

  /** Lists a part of the variable that is being taken, or with null all of it. */
  list(part: Lisp | null, reason: string): void {
    const own = this.variables.assignments.filter(({ name }) => name === this.#name).reverse();
    for (const assignment of part === null ? [] : own) {
      const form = formOf(part!, assignment.valueForm);
      if (form) return void this.#skipped.push(rowOf(assignment, reason, form));
    }
    this.#skipped.push(rowOf(own[0], reason));
  }

  /** Everything that was not carried over, in the order of the files. Call it last. */
  skipped(): SkippedSetting[] {
    const { assignments, passedOver } = this.variables;
    const isOrg = ({ name }: Assignment) => name.startsWith("org-") && name !== "org-directory";
    const isAsked = ({ name }: Assignment) => this.#asked.has(name);
    const others = [...passedOver, ...assignments].filter((one) => isOrg(one) && !isAsked(one));
    const rows = [
      ...this.#skipped,
      ...passedOver.filter((one) => isOrg(one) && isAsked(one))
        .map((one) => rowOf(one, "It is set under a condition, or inside a function or a macro")),
      ...new Map(others.map((one) => [one.name, rowOf(one, NO_SETTING)])).values(),
    ];
    const files = [...new Set([...assignments, ...passedOver].map(({ file }) => file.path))];
    return rows.sort((a, b) => files.indexOf(a.file) - files.indexOf(b.file) || a.line - b.line);
  }

  /** A path from the notebook's root, for which `org-directory` stands. The root itself is "". */
  path(written: string): string {
    const absolute = resolvePath(this.#directory, written, this.session.env);
    const inside = (spell: (path: string) => string) =>
      [this.#directory, this.session.paths.root]
        .map((folder) => pathFrom(spell(folder), spell(absolute)))
        .filter((path) => !leavesRoot(path)).sort((a, b) => a.length - b.length)[0];
    return inside(resolve) ?? inside(realPath) ??
      skip(`${written} is outside org-directory and the notebook`);
  }

  /** As `path`, for a file that daybook must be able to read as a note. */
  note(written: string): string {
    const path = this.path(written);
    return syntaxNameOf(path)
      ? path
      : skip(`${written} is not named as an Org or Markdown file is`);
  }
}

function rowOf(
  { name, file, nameForm }: Assignment,
  reason: string,
  form = nameForm,
): SkippedSetting {
  return { name, file: file.path, line: file.lineOf(form), reason };
}

/** Where a part of a value is written. A computed one is found by a piece that it was made from. */
function formOf(part: Lisp, within: Form): Form | undefined {
  const flat = (form: Form): Form[] => [form, ...form.parts.flatMap(flat)];
  const forms = flat(within);
  const wanted = part instanceof Unknown ? part.form : part;
  return forms.find(({ value }) => value === wanted) ??
    forms.find(({ value }) =>
      isList(wanted)
        ? isList(value) && value.length > 1 &&
          [0, 1].some((at) => value[at] === wanted[0] && value[at + 1] === wanted[1])
        : typeof wanted === "string" && typeof value === "string" && value.length > 1 &&
          wanted.replace("/**/*.org", "").endsWith(value.replace(/\/$/, ""))
    );
}
