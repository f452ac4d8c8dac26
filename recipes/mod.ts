import type { Recipe } from "../mod.ts";

/** The recipes that settings can switch on by name. Each loads only when it is named. */
export const BUNDLED_RECIPES: Readonly<Record<string, () => Promise<{ default: Recipe }>>> = {};
