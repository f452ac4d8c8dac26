import { dirname } from "../deps/path.ts";
import type { Paths } from "../model/session.ts";
import { pathFrom } from "../notebook/paths.ts";

/** The path by which one file links to another. */
export function linkPath(paths: Paths, from: string, to: string): string {
  return pathFrom(dirname(paths.absolute(from)), paths.absolute(to));
}
