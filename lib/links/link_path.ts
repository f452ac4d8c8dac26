import { dirname } from "../deps/path.ts";
import type { Paths } from "../session/session.ts";
import { pathFrom } from "../store/paths.ts";

/** The path by which one file links to another. */
export function linkPath(paths: Paths, from: string, to: string): string {
  return pathFrom(dirname(paths.absolute(from)), paths.absolute(to));
}
