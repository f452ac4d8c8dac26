// The package's index loads three times as much.
export { diffArrays } from "npm:diff@9.0.0/lib/diff/array.js";
export { structuredPatch } from "npm:diff@9.0.0/lib/patch/create.js";
