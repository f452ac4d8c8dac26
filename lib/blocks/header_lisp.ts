/** Lisp in header values: what it may know of the note and, with consent, of the machine. */
import { dirname } from "../deps/path.ts";
import { asString, isAbsent, isNumber, wrongType } from "../lisp/arguments.ts";
import { evaluateLisp } from "../lisp/evaluate.ts";
import { printLisp } from "../lisp/print.ts";
import { readLisp } from "../lisp/read.ts";
import {
  Closure,
  Dotted,
  isList,
  isNil,
  type Lisp,
  type LispFunction,
  type LispFunctions,
  LispSymbol,
  nameOf,
  NIL,
  truth,
} from "../lisp/values.ts";
import { propertyOf } from "../model/item_facts.ts";
import { findProgram } from "../session/programs.ts";
import { statOf } from "../store/disk.ts";
import { resolvePath } from "../store/paths.ts";
import { fileProperties, inheritedProperty } from "../syntax/org/keywords.ts";
import type { Block, Document } from "./block.ts";
import type { Consent } from "./consent.ts";
import { readScalar, type Value } from "./value.ts";

const SYSTEM_TYPES: Readonly<Record<string, string>> = {
  linux: "gnu/linux",
  windows: "windows-nt",
  freebsd: "berkeley-unix",
  netbsd: "berkeley-unix",
};

/** Emacs has these as functions and as variables. */
const ALSO_VARIABLES = ["buffer-file-name", "system-name", "user-login-name"];

const withSlashes = (path: string) =>
  Deno.build.os === "windows" ? path.replaceAll("\\", "/") : path;
const withoutFolder = (path: string) => path.slice(path.lastIndexOf("/") + 1);
/** The dot that starts a name starts no extension. */
const withoutExtension = (path: string) => path.replace(/(?<=[^/])\.[^./]*$/, "");

function ofText(apply: (text: string) => Lisp | null | undefined): LispFunction {
  return [1, 1, ([text]) => apply(asString(text)) ?? NIL];
}

/** The value of Lisp in a header of this block. */
export function evaluateHeader(
  text: string,
  { file, note }: Document,
  { section: { item }, place }: Block,
  consent: Consent,
): Lisp {
  const { paths, env } = consent.session;
  const path = withSlashes(paths.absolute(file));
  const folder = dirname(path).replace(/\/?$/, "/");
  const expand = (name: string, from = folder) =>
    withSlashes(resolvePath(resolvePath(folder, from, env), name, env))
      .replace(/(?<!\/)$/, name.endsWith("/") ? "/" : "");

  function property(key: string, inherits: boolean): string | null | undefined {
    if (key.toUpperCase() === "ITEM") return item?.title;
    if (inherits) return inheritedProperty(note, item, key);
    return item ? propertyOf(item, key) : fileProperties(note.text, []).get(key.toUpperCase());
  }

  const ofMachine: LispFunctions = {
    getenv: ofText((name) => /^[^=\0]+$/.test(name) ? env(name) : null),
    "executable-find": ofText((name) =>
      findProgram({ env }, name.includes("/") ? expand(name) : name)
    ),
    "file-exists-p": ofText((name) => truth(Boolean(statOf(expand(name))))),
    "file-directory-p": ofText((name) => truth(Boolean(statOf(expand(name))?.isDirectory))),
    "system-name": [0, 0, () => Deno.hostname()],
    "user-login-name": [0, 0, () =>
      env("LOGNAME") ?? env("USER") ??
        globalThis.process.getBuiltinModule("node:os").userInfo().username],
  };
  const functions: Record<string, LispFunction> = {
    "buffer-file-name": [0, 0, () => path],
    "expand-file-name": [
      1,
      2,
      ([name, from]) => expand(asString(name), isAbsent(from) ? folder : asString(from)),
    ],
    "file-name-directory": ofText((name) => name.slice(0, name.lastIndexOf("/") + 1) || null),
    "file-name-nondirectory": ofText(withoutFolder),
    "file-name-base": ofText((name) => withoutExtension(withoutFolder(name))),
    "file-name-sans-extension": ofText(withoutExtension),
    "org-entry-get": [2, 3, ([where, key, inherit]) => {
      if (!isNil(where)) wrongType(where, "nil, which stands for the block's heading");
      const value = property(asString(key), !isAbsent(inherit) && nameOf(inherit) !== "selective");
      return value === "nil" ? NIL : value ?? NIL;
    }],
  };
  for (const [name, [fewest, most, apply]] of Object.entries(ofMachine)) {
    functions[name] = [fewest, most, (...args) => (consent.toLook(name, place), apply(...args))];
  }
  const variables = new Map<string, Lisp>([
    ["system-type", new LispSymbol(SYSTEM_TYPES[Deno.build.os] ?? Deno.build.os)],
    ["default-directory", folder],
    ["user-emacs-directory", "~/.emacs.d/"],
  ]);
  return evaluateLisp(readLisp(text), {
    functions,
    variable: (name) =>
      ALSO_VARIABLES.includes(name)
        ? evaluateLisp([new LispSymbol(name)], { functions })
        : variables.get(name),
  });
}

/** A Lisp value as a block gets it. */
export function dataOf(value: Lisp): Value {
  // A list that shares its parts can be far larger than its Lisp, and printing has a limit.
  printLisp(value);
  return (function convert(part: Lisp): Value {
    if (typeof part === "string") return part;
    if (isNumber(part)) return readScalar(printLisp(part));
    if (part instanceof LispSymbol) return part.name === "hline" ? null : part.name;
    if (part instanceof Closure) wrongType(part, "data");
    if (part instanceof Dotted) return [...part.items, part.tail].map(convert);
    return (isList(part) ? part : part.items).map(convert);
  })(value);
}
