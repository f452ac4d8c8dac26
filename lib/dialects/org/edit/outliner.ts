import type { Outliner } from "../../../model/dialect.ts";
import { addHeading } from "./add.ts";
import { archive, archivePlace } from "./archive.ts";
import { cut, insert, paste, reorder, shift } from "./subtrees.ts";

export const outliner: Outliner = {
  shift,
  reorder,
  cut,
  paste,
  insert,
  addHeading,
  archivePlace,
  archive,
};
