/** Writes the types of the npm package beside its bundle. */
import { libraryDeclarations, recipeDeclarations } from "./generated/declarations.ts";

await Deno.writeTextFile("dist/bundle/mod.d.ts", libraryDeclarations());
await Deno.writeTextFile("dist/bundle/recipes/mod.d.ts", recipeDeclarations());
