import { TrustError, UsageError } from "../errors/errors.ts";
import { statOf } from "../store/disk.ts";
import { pathFrom } from "../store/paths.ts";
import type { Environment } from "./environment.ts";
import type { Layer } from "./layer.ts";
import { recordPathOf } from "./locate.ts";
import { readSource, type Source } from "./source.ts";

export function sourcesOf(files: readonly string[], cwd: string): Source[] {
  return files.map((absolute) => {
    const source = readSource(absolute, pathFrom(cwd, absolute));
    if (source) return source;
    throw new UsageError("There is no such file", {
      file: pathFrom(cwd, absolute),
      remedy: "Check the path.",
    });
  });
}

async function layersOf(sources: readonly Source[], cwd: string): Promise<Layer[]> {
  const layers: Layer[] = [];
  for (const source of sources) {
    layers.push(...await (await import("./read_layers.ts")).readLayers(source, cwd));
  }
  return layers;
}

/** Settings that the user named, and so trusts. */
export function readFiles(files: readonly string[], cwd: string): Promise<Layer[]> {
  return layersOf(sourcesOf(files, cwd), cwd);
}

/** Settings that were merely found in a folder. Their code runs only if it is trusted as it is. */
export async function readFound(
  folder: string,
  files: readonly string[],
  { options, cwd, env, warn }: Environment,
): Promise<{ layers: Layer[]; trusted: boolean }> {
  const sources = sourcesOf(files, cwd);
  const code = sources.find(({ absolute }) => absolute.endsWith(".ts"));
  const record = recordPathOf(folder, env);
  if (!code && !(record && statOf(record))) {
    return { layers: await layersOf(sources, cwd), trusted: false };
  }
  const trust = new (await import("./trust.ts")).Trust(folder, sources, cwd, env);
  const changes = await trust.changes();
  let trusted = changes?.length === 0;
  if (!trusted && code) {
    const message = changes
      ? `${changes.map(({ path }) => path).join(", ")} changed since you trusted this notebook`
      : "These settings are code, and this notebook is not trusted";
    const remedy = "Read it, then run `daybook trust`. Or go on without it: --no-config.";
    const question = `${code.path}: ${message}. Trust it, and let it run as you?`;
    if (options.untrusted === "skip") warn({ file: code.path, rule: "untrusted", message, remedy });
    else if (await options.ask?.confirm(question)) trusted = await trust.grant().then(() => true);
    else throw new TrustError(message, { file: code.path, remedy });
  }
  const allowed = sources.filter((source) => trusted || source !== code);
  return { layers: await layersOf(allowed, cwd), trusted };
}
