/**
 * Scripts for a wrapper or alias of the home tool's name. They leave the name `daybook` alone, whose
 * own script would be replaced.
 */
import { ALL_FLAGS } from "../flags.ts";

const PROGRAM = "markdown-org-extract";
const FUNCTION = "_markdown_org_extract";

const FLAGS = [...ALL_FLAGS].map(([name, flag]) => ({
  ...flag,
  name,
  // What is left is safe inside any shell's single quotes, and inside zsh's brackets.
  help: flag.help.replace(/[`'[\]:\\]/g, ""),
  spellings: flag.short ? [`--${name}`, `-${flag.short}`] : [`--${name}`],
}));
const VALUED = FLAGS.filter((flag) => flag.value);
const SPELLINGS = FLAGS.flatMap((flag) => flag.spellings);

const SCRIPTS: Readonly<Record<string, () => string[]>> = {
  bash: () => [
    `${FUNCTION}() {`,
    "  local words",
    "  case ${COMP_WORDS[COMP_CWORD-1]} in",
    ...VALUED.map(({ name, choices = [] }) => `    --${name}) words='${choices.join(" ")}' ;;`),
    `    *) words='${SPELLINGS.join(" ")}' ;;`,
    "  esac",
    '  COMPREPLY=($(compgen -W "$words" -- "${COMP_WORDS[COMP_CWORD]}"))',
    "}",
    `complete -o default -F ${FUNCTION} ${PROGRAM}`,
  ],
  zsh: () => [
    `#compdef ${PROGRAM}`,
    `_${PROGRAM}() {`,
    "  local -a flags=(",
    ...FLAGS.flatMap(({ spellings, repeatable, help, value, choices, complete }) => {
      const action = choices ? `(${choices.join(" ")})` : complete ? "_files" : " ";
      const meaning = value ? `=[${help}]:${value}:${action}` : `[${help}]`;
      return spellings.map((flag) => `    '${repeatable ? "*" : ""}${flag}${meaning}'`);
    }),
    "  )",
    "  _arguments -s $flags",
    "}",
    `if [[ $funcstack[1] == _${PROGRAM} ]]; then _${PROGRAM} "$@"`,
    `else compdef _${PROGRAM} ${PROGRAM}; fi`,
  ],
  fish: () => [
    `complete -c ${PROGRAM} -f`,
    ...FLAGS.map(({ name, short, help, value, choices, complete }) => {
      const values = choices ? ` -x -a '${choices.join(" ")}'` : complete ? " -r -F" : " -x";
      const names = `-l ${name}${short ? ` -s ${short}` : ""}`;
      return `complete -c ${PROGRAM} ${names} -d '${help}'${value ? values : ""}`;
    }),
  ],
  elvish: () => [
    `set edit:completion:arg-completer[${PROGRAM}] = {|@words|`,
    "  var values = [",
    ...VALUED.map(({ name, choices = [] }) => `    &'--${name}'=[${choices.join(" ")}]`),
    "  ]",
    "  if (not (has-key $values $words[-2])) {",
    `    put ${SPELLINGS.join(" ")}`,
    "  } elif (== (count $values[$words[-2]]) 0) {",
    "    edit:complete-filename $words[-1]",
    "  } else {",
    "    all $values[$words[-2]]",
    "  }",
    "}",
  ],
  powershell: () => [
    `Register-ArgumentCompleter -Native -CommandName '${PROGRAM}' -ScriptBlock {`,
    "  param($word, $command, $cursor)",
    "  $before = @($command.CommandElements | Where-Object { $_.Extent.EndOffset -lt $cursor })[-1]",
    '  $candidates = switch -CaseSensitive ("$before") {',
    ...VALUED.map(({ name, choices = [] }) => `    '--${name}' { @(${quoted(choices)}) }`),
    `    default { @(${quoted(SPELLINGS)}) }`,
    "  }",
    "  $candidates | Where-Object { $_ -and $_.StartsWith($word) } | ForEach-Object {",
    "    [System.Management.Automation.CompletionResult]::new($_, $_, 'ParameterValue', $_)",
    "  }",
    "}",
  ],
};

function quoted(words: readonly string[]): string {
  return words.map((word) => `'${word}'`).join(", ");
}

/** `shell` is one of the choices of `--completions`. */
export function completionScript(shell: string): string {
  const about = `# For \`daybook extract\` under the name ${PROGRAM}.`;
  // zsh looks for `#compdef` on the first line.
  return `${SCRIPTS[shell]().toSpliced(shell === "zsh" ? 1 : 0, 0, about).join("\n")}\n`;
}
