export { openNotebook } from "./lib/api/open_notebook.ts";
export type { Recipe } from "./lib/model/config/config.ts";
