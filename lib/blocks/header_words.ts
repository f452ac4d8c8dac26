/** The names of header arguments that Org knows, and the values of those that take only some. */

/** The first is the default. */
export const CHOICES = {
  cache: ["no", "yes"],
  colnames: ["nil", "yes", "no"],
  comments: ["no", "link", "yes", "org", "both", "noweb"],
  exports: ["code", "results", "both", "none"],
  hlines: ["no", "yes"],
  main: ["yes", "no"],
  mkdirp: ["no", "yes", "t", "true", ""],
  "noweb-prefix": ["yes", "no"],
  padline: ["yes", "no", "t", "true"],
  rownames: ["no", "yes", "t", ""],
} as const;

/** These take several words. */
export const WORDS = {
  noweb: ["no", "yes", "tangle", "eval", "no-export", "strip-export", "strip-tangle"],
} as const;

const COMMON = `cache cmdline colnames comments dir epilogue eval exports file file-desc file-ext
  file-mode hlines mkdirp name no-expand noeval noweb noweb-prefix noweb-ref noweb-sep output-dir
  padline post prologue results results_switches rownames sep session shebang stdin tangle
  tangle-mode var wrap`.split(/\s+/);

/** Languages, and the arguments of their own. */
const OWN: Readonly<Record<string, string>> = {
  "sh shell bash zsh dash ksh fish csh ash mksh posh": "async hline-string separator",
  "python python3 py ipython jupyter-python": "async kernel preamble python return",
  "js javascript ts typescript": "cmd",
  "emacs-lisp elisp": "lexical",
  "lisp common-lisp": "package",
  "c c++ cpp d fortran": "defines flags imports includes libs main namespaces",
  "go rust": "flags imports main",
  "awk jq sed": "cmd-line in-file",
  "ruby": "ruby",
  "lua": "preamble",
  "r": `antialias async bg colormodel compression encoding family fonts height horizontal pagecentre
    paper pointsize quality r-dev-args res title type units usedingbats version width`,
  "julia": "height horizontal width",
  "dot": "cmd",
  "gnuplot": "line missing set term timefmt timeind title xlabels ylabels",
  "plantuml ditaa": "eps java pdf",
  "sqlite": "bail column csv db echo header html line list nullvalue readonly separator",
  "sql": "database dbconnection dbhost dbinstance dbpassword dbport dbuser engine out-file",
  "java": "classname cmdargs cmpflag imports java",
  "haskell": "compile flags libs",
  "scheme": "host port prefix scheme",
  "clojure clojurescript": "backend ns package target",
  "latex": `border buffer fit headers imagemagick iminoptions imoutoptions packages pdfheight pdfpng
    pdfwidth`,
  "maxima": "batch graphics-pkg",
  "screen": "cmd screenrc terminal",
};

const BY_LANGUAGE = new Map(
  Object.entries(OWN).flatMap(([languages, own]) => {
    const names = [...COMMON, ...own.split(/\s+/)];
    return languages.split(" ").map((language) => [language, names] as const);
  }),
);

export function argumentNames(language: string | null): readonly string[] {
  return BY_LANGUAGE.get(language?.toLowerCase() ?? "") ?? COMMON;
}
