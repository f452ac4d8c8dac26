/**
 * The names that no recipe's command may take. The list never grows: a recipe's command wins over
 * any built-in that is not on it, so that no release breaks a recipe.
 */
export const RESERVED_COMMANDS: ReadonlySet<string> = new Set(
  `agenda list show habits dashboard timeline outline tags links clock date holidays check extract
  journal add done cancel reopen skip state schedule deadline priority tag set unset rename progress
  toggle note promote demote move sort refile archive capture open undo history block tangle
  detangle table update export publish init ui trust run hooks completions config`.split(/\s+/),
);

/** The flags that a recipe's command has already. */
export const RESERVED_FLAGS: ReadonlySet<string> = new Set(
  "dir config no-config now tz color cache no-cache quiet debug format dry-run help".split(" "),
);

/** The names that no recipe's format may take. */
export const RESERVED_FORMATS: ReadonlySet<string> = new Set(
  "text json jsonl md html csv ics quickfix".split(" "),
);
