/** Which ignore files hold in a folder. Paths are absolute with `/`, and a folder's ends in one. */
import { resolve } from "../../../deps/path.ts";
import { cleanText } from "../../../text/lines.ts";
import { statOf } from "../../../store/disk.ts";
import { IgnoreRules } from "../../../store/ignore_rules.ts";
import type { Env } from "../context.ts";

interface Layer {
  readonly folder: string;
  readonly lines: readonly string[];
  /** Its rules without those of other layers. */
  readonly alone: IgnoreRules;
}

/** Each list has its weakest layer first. Every `.ignore` outranks all of git's files. */
export interface Ignoring {
  /** Null outside a repository. */
  readonly git: readonly Layer[] | null;
  readonly own: readonly Layer[];
  readonly rules: IgnoreRules | null;
}

/** What the folders above a scanned one lay down. */
export async function ignoringAbove(root: string, env: Env): Promise<Ignoring> {
  let above = stacked(null, []);
  for (const { index } of root.matchAll(/\/(?!$)/g)) {
    const folder = root.slice(0, index + 1);
    above = await ignoringIn(folder, (name) => statOf(folder + name) !== null, above, env);
  }
  return above;
}

export async function ignoringIn(
  folder: string,
  holds: (name: string) => boolean,
  outer: Ignoring,
  env: Env,
): Promise<Ignoring> {
  const read = (file: string): Layer => layerOf(folder, textOf(file).split("\n"));
  let git = outer.git && await sparing(folder, outer.git);
  let own = await sparing(folder, outer.own);
  if (holds(".git")) git = [globalExcludes(env), repositoryExcludes(folder)].map(read);
  if (git && holds(".gitignore")) git = [...git, read(`${folder}.gitignore`)];
  if (holds(".ignore")) own = [...own, read(`${folder}.ignore`)];
  return git === outer.git && own === outer.own ? outer : stacked(git, own);
}

/**
 * A layer may name a folder that is entered all the same, since `--dir` or a stronger layer asks for
 * it. It must then not hide all that is inside.
 */
async function sparing(entered: string, layers: readonly Layer[]): Promise<readonly Layer[]> {
  let spared = layers;
  for (const [i, { folder, lines, alone }] of layers.entries()) {
    if (!await alone.ignores(entered)) continue;
    const exception = `!/${entered.slice(folder.length).replace(/[\\*?[]/g, "\\$&")}`;
    spared = spared.with(i, layerOf(folder, [...lines, exception]));
  }
  return spared;
}

function layerOf(folder: string, lines: readonly string[]): Layer {
  return { folder, lines, alone: new IgnoreRules(lines, folder, null) };
}

function stacked(git: Ignoring["git"], own: Ignoring["own"]): Ignoring {
  let rules: IgnoreRules | null = null;
  for (const { folder, lines } of [...git ?? [], ...own]) {
    rules = new IgnoreRules(lines, folder, rules);
  }
  return { git, own, rules };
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
    return statOf(file)?.isFile ? cleanText(Deno.readTextFileSync(file)) : "";
  } catch {
    return "";
  }
}
