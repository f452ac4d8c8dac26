/** Which files a scan reads. */
import { resolve } from "../../deps/path.ts";
import { fileError, readBytes, skipped, statOf } from "../../store/disk.ts";
import { IgnoreRules } from "../../store/ignore_rules.ts";
import type { Env } from "../../store/paths.ts";
import { walk } from "../../store/walk.ts";
import { cleanText } from "../../text/lines.ts";
import { compareText } from "./entry.ts";
import { badValue } from "./flags.ts";
import type { Context } from "./log.ts";

/** The ignore files that hold in a folder. Their paths are absolute, with `/`. */
interface IgnoreFiles {
  /** Null outside a repository. */
  readonly git: IgnoreRules | null;
  /** Every `.ignore` outranks all of git's files. */
  readonly own: IgnoreRules | null;
}

/**
 * The paths from `root` that match, in order. Unlike a notebook's walk, this one follows no symlink,
 * stays on one file system, and heeds the ignore files above its start.
 */
export async function filesIn(
  root: string,
  matches: (path: string) => boolean,
  pause: () => Promise<void>,
  { env, warn, note }: Context,
): Promise<string[]> {
  const base = root.replaceAll(Deno.build.os === "windows" ? "\\" : "/", "/").replace(/\/?$/, "/");
  const device = statOf(root)?.dev;
  let above: IgnoreFiles = { git: null, own: null };
  for (const { index } of base.matchAll(/\/(?!$)/g)) {
    const folder = base.slice(0, index + 1);
    above = await ignoreFilesIn(folder, (name) => statOf(folder + name) !== null, above, env);
  }
  const files = await walk([{ path: "", state: above }], {
    warn,
    progress: () => pause(),
    absolute: (path) => base + path,
    enter: (folder, holds, outer) => ignoreFilesIn(base + folder, holds, outer, env),
    async takes({ name, isFile, isSymlink }, path, { git, own }) {
      if (isSymlink || name.startsWith(".") || (isFile && !matches(path))) return false;
      const tested = isFile ? path : `${path}/`;
      if (await own?.ignores(base + tested) ?? await git?.ignores(base + tested)) {
        note("trace", `${tested} is ignored`);
        return false;
      }
      return isFile || (statOf(base + path)?.dev ?? device) === device;
    },
    fail(folder, error) {
      const shown = folder ? `${folder}/` : base;
      warn(skipped(shown, fileError("read this folder", shown, error)));
    },
  });
  return files.sort(compareText);
}

async function ignoreFilesIn(
  folder: string,
  holds: (name: string) => boolean,
  outer: IgnoreFiles,
  env: Env,
): Promise<IgnoreFiles> {
  const read = (file: string, weaker: IgnoreRules | null): IgnoreRules =>
    new IgnoreRules(textOf(file).split("\n"), folder, weaker);
  // A rule may name this folder, which `--dir` or a stronger rule asks for all the same.
  let git = outer.git && await outer.git.sparing(folder);
  let own = outer.own && await outer.own.sparing(folder);
  if (holds(".git")) git = read(repositoryExcludes(folder), read(globalExcludes(env), null));
  if (git && holds(".gitignore")) git = read(`${folder}.gitignore`, git);
  if (holds(".ignore")) own = read(`${folder}.ignore`, own);
  return { git, own };
}

/** In a linked work tree, `.git` is a file that leads to the repository. */
function repositoryExcludes(folder: string): string {
  const linked = /^gitdir: (.+)/.exec(textOf(`${folder}.git`))?.[1];
  const gitDir = resolve(folder, linked ?? ".git");
  return resolve(gitDir, textOf(`${gitDir}/commondir`).trim(), "info/exclude");
}

function globalExcludes(env: Env): string {
  const home = env("HOME") ?? env("USERPROFILE") ?? "";
  const folder = `${env("XDG_CONFIG_HOME") || `${home}/.config`}/git`;
  const settings = textOf(`${home}/.gitconfig`) + textOf(`${folder}/config`);
  const named = /^[ \t]*excludesfile[ \t]*=[ \t]*"?([^"\n;#]+)/im.exec(settings)?.[1];
  return named?.trim().replace(/^~/, () => home) ?? `${folder}/ignore`;
}

/** Empty for a file that cannot be read, as git has it. */
function textOf(file: string): string {
  try {
    const bytes = readBytes(file, file);
    return bytes ? cleanText(new TextDecoder().decode(bytes)) : "";
  } catch {
    return "";
  }
}

/** Any number of folders, stars, an escape, a class, or one character. */
const TOKEN = /(?<=^|[/{,])(?:\*\*\/)+|\*+|\\.|\[(?:[!^]|(?![!^])).[^\]]*\]|./gsu;

/**
 * `--glob`, as a test of a path from the scanned folder, which its last name alone may also pass.
 * Unlike in daybook's own patterns, `*` and `?` also match a `/`.
 */
export function compileGlob(glob: string): (path: string) => boolean {
  const pattern = glob === "" || glob === "*." ? null : regExpOf(glob);
  if (!pattern) throw badValue("glob", glob, "a pattern such as *.md or notes/**/*.{md,txt}");
  return (path) => pattern.test(path) || pattern.test(path.slice(path.lastIndexOf("/") + 1));
}

/** Null for a broken pattern. */
function regExpOf(glob: string): RegExp | null {
  let source = "";
  let depth = 0;
  for (const [token] of glob.matchAll(TOKEN)) {
    if (token === "[" || token === "\\" || (token === "}" && depth === 0)) return null;
    if (token === "{" || token === "}") depth += token === "{" ? 1 : -1;
    source += token === "," && depth > 0 ? "|" : sourceOf(token);
  }
  try {
    return new RegExp(`^${source}$`, "su");
  } catch {
    // A brace is never closed, or a range runs backwards.
    return null;
  }
}

function sourceOf(token: string): string {
  switch (token[0]) {
    case "*":
      return token.endsWith("/") ? "(?:.*/)?" : ".*";
    case "?":
      return ".";
    case "{":
      return "(?:";
    case "}":
      return ")";
    case "[":
      return `[${token.slice(1, -1).replace(/[\\\]]/g, "\\$&").replace(/^!/, "^")}]`;
    default:
      return RegExp.escape(token[0] === "\\" ? token.slice(1) : token);
  }
}
