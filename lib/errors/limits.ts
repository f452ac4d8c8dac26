/** Every size that daybook refuses to go past. `docs/reference/limits.md` lists them for users. */
export const LIMITS = {
  /** Bytes in one note. */
  fileBytes: 64 * 1024 * 1024,
  /** Characters in one line of a note. */
  lineLength: 4 * 1024 * 1024,
  /** Warnings about one line of a note, each of which holds a copy of it. */
  lineWarnings: 20,
  /** Items in one note. */
  items: 200_000,
  /** Paragraphs, list items, headings, quotes and other blocks in one Markdown note. */
  markdownBlocks: 1_000_000,
  /** Characters of front matter that are read as YAML. */
  yamlLength: 32_768,
  /** Items above an item. */
  nesting: 5_000,
  /** Tags that the items of one note inherit, counted for each item. */
  inheritedTags: 2_000_000,
  /** Characters that they inherit: ancestors' titles, tags, the category and the tag groups. */
  inheritedText: 100_000_000,
  /** Characters in the rows of one result, each with its item's ancestors, tags and dates. */
  resultText: 100_000_000,
  /** Milliseconds that a user's regular expression may spend on the entries that it is slow for. */
  regexTime: 2_000,
  /** Brackets inside brackets in a query, match or formula. */
  expressionDepth: 200,
  /** Characters in an Obsidian Tasks query, with all that its presets and placeholders bring in. */
  tasksQueryLength: 100_000,
  /** Steps in one recalculation of tables: reading a cell is one, adding two floats is four. */
  formulaSteps: 8_000_000,
  /** Digits in an exact number of a formula or of Lisp. */
  numberDigits: 2_000,
  /** Steps in evaluating one Lisp expression: a call is one, and so is each element that it handles. */
  lispSteps: 1_000_000,
  /** Characters in a string, or elements in a list, that Lisp makes. */
  lispSize: 1_000_000,
  /** Days in the window of an agenda or a report: a century. */
  windowDays: 36_600,
  /** Rows in one agenda, repeats included; days in the graphs of all habits. */
  agendaRows: 500_000,
  /** Completions, or symbols of the workspace, in one answer to an editor. */
  editorChoices: 200,
  /** Bytes in one file of an outside calendar, or in the answer to `calendars sync`. */
  calendarBytes: 64 * 1024 * 1024,
  /** Milliseconds for fetching one calendar. */
  syncTime: 30_000,
  /** Milliseconds for one notification or command of `remind`. */
  announceTime: 30_000,
  /** Days by which a reminder comes early. A longer lead time counts as this. */
  leadDays: 35,
  /** Characters in a typed date. */
  phraseLength: 200,
  /** Different links, queries and agendas in one journal template: each may read every note. */
  templateEmbeds: 100,
  /** Steps in filling in the Templater tags of one template. */
  templaterSteps: 1_000_000,
  /** Characters that a template or a noweb reference may expand to. */
  expansion: 16 * 1024 * 1024,
} as const;
