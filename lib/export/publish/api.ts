import { ConfigError, UsageError } from "../../errors/errors.ts";
import { didYouMean } from "../../errors/suggest.ts";
import type { Session } from "../../session/session.ts";
import { findPandoc } from "../pandoc.ts";
import type { PublishOptions, PublishResult } from "../types.ts";
import { buildProject, remember } from "./build.ts";

export async function publish(
  session: Session,
  project?: string,
  options: PublishOptions = {},
): Promise<PublishResult> {
  const projects = session.settings.publish?.projects ?? {};
  const names = Object.keys(projects);
  if (names.length === 0) {
    throw new ConfigError("There is no project to publish", {
      remedy:
        'Add one to the settings: "publish": { "projects": { "site": { "source": "blog", "output": "public" } } }.',
    });
  }
  if (project !== undefined && !names.includes(project)) {
    throw new UsageError(`There is no project "${project}"`, {
      remedy: didYouMean(project, names) ?? `The projects are ${names.join(", ")}.`,
    });
  }
  findPandoc(session);

  const builds = new Map<string, Awaited<ReturnType<typeof buildProject>>>();
  for (const name of project === undefined ? names : [project]) {
    builds.set(name, await buildProject(session, name, projects[name], options));
  }
  const outputs = [...builds].flatMap(([name, { outputs }]) =>
    outputs.map((output) => ({ ...output, name }))
  );
  const { changes, dryRun } = await session.transact(
    `publish ${[...builds.keys()].join(" ")}`,
    options,
    (overlay) => {
      for (const { file, bytes } of outputs) if (bytes) overlay.write(file, bytes);
    },
  );
  if (!dryRun) { for (const [name, { records }] of builds) await remember(session, name, records); }

  const { shown } = session.paths;
  const files = outputs.map(({ name, kind, source, file, bytes }) => (
    {
      project: name,
      kind,
      source: source && shown(source),
      path: shown(file),
      changed: bytes !== null,
    }
  ));
  return { files, changes, dryRun };
}
