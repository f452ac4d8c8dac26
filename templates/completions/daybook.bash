_daybook() {
  local line=${COMP_LINE:0:COMP_POINT} words candidate
  read -a words <<<"$line"
  [[ $line == *[^\\]' ' ]] && words+=("")
  # Bash replaces only what follows the word's last colon or equals sign.
  local word=${words[${#words[@]}-1]}
  local kept=${word%"${word##*[:=]}"}
  COMPREPLY=()
  while IFS=$'\t' read -r candidate _; do
    if [[ $candidate == :files ]]; then
      compopt -o default 2>/dev/null
    else
      printf -v candidate %q "${candidate#"$kept"}"
      COMPREPLY+=("$candidate")
    fi
  done < <(command daybook completions --words -- "${words[@]:1}" 2>/dev/null)
  [[ ${#COMPREPLY[@]} == 1 && ${COMPREPLY[0]} == *: ]] && compopt -o nospace 2>/dev/null
  return 0
}
complete -F _daybook daybook
