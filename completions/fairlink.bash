# Completion for fairlink in bash.
_fairlink() {
    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
    local words files=false operand=false
    # bash splits --format=csv into three words.
    if [[ $current == = ]]; then
        current=
    elif [[ $previous == = ]]; then
        previous=${COMP_WORDS[COMP_CWORD - 2]}
    fi
    # BEGIN GENERATED bash, by ./dev manual
    # END GENERATED
    if $operand && [[ $current != -* ]]; then
        files=true words=
        ((COMP_CWORD > 1)) || words=$commands
    fi
    mapfile -t COMPREPLY < <(
        compgen -W "$words" -- "$current"
        ! $files || compgen -f -- "$current"
    )
}
complete -o filenames -F _fairlink fairlink
