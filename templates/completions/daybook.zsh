#compdef daybook
_daybook() {
  local candidate description
  local -a whole open
  while IFS=$'\t' read -r candidate description; do
    case $candidate in
      :files) _files ;;
      *:) open+=("$candidate") ;;
      *) whole+=("${candidate//:/\\:}${description:+:$description}") ;;
    esac
  done < <(command daybook completions --words -- "${(@Q)words[2,CURRENT]}" 2>/dev/null)
  compadd -S '' -a open
  _describe daybook whole
}
if [[ $funcstack[1] == _daybook ]]; then _daybook "$@"; else compdef _daybook daybook; fi
