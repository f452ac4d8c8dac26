/**
 * Each script hands the words up to the cursor to `completions --words`, which prints a candidate
 * and its description on each line. Candidates come from notes, so no script lets its shell expand one.
 */
import bash from "../../../templates/completions/daybook.bash" with { type: "text" };
import fish from "../../../templates/completions/daybook.fish" with { type: "text" };
import zsh from "../../../templates/completions/daybook.zsh" with { type: "text" };

export const SCRIPTS: ReadonlyMap<string, string> = new Map(Object.entries({ bash, zsh, fish }));
