import { dirname } from "../deps/path.ts";
import { pathFrom, type Paths } from "../store/paths.ts";

/** The path by which one file links to another. */
export function linkPath(paths: Paths, from: string, to: string): string {
  return pathFrom(dirname(paths.absolute(from)), paths.absolute(to));
}
