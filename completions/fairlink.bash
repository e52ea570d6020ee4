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
    case $previous in
    --groups) files=true words='' ;;
    --group-by) words='' ;;
    --advantaged) words='' ;;
    --disadvantaged) words='' ;;
    --algorithm) words='auto exact gradient fast random dp ds bp bs fiedler er optimum-r optimum-u' ;;
    --objective) words='paper gap' ;;
    --lambda) words='' ;;
    --epsilon) words='' ;;
    -k) words='' ;;
    --seed) words='' ;;
    --solver) words='auto direct iterative' ;;
    --accept-rate) words='' ;;
    --cut-off) words='' ;;
    --until-gap) words='' ;;
    --max-per-node) words='' ;;
    --max-hops) words='' ;;
    --one-end) words='' ;;
    --other-end) words='' ;;
    --same) words='' ;;
    --different) words='' ;;
    --min-shared) words='' ;;
    --max-per-end) words='' ;;
    --capacity) words='' ;;
    --candidates) files=true words='' ;;
    --rules-from) files=true words='' ;;
    --without) words='' ;;
    --without-edges) files=true words='' ;;
    --input-format) words='edgelist csv ncol matrix dimacs tgf sif lgl adjlist metis graphml gexf json mtx pajek dl dot gml graphdb' ;;
    --reader) words='fairlink igraph' ;;
    --sheet) words='' ;;
    --groups-sheet) words='' ;;
    --encoding) words='' ;;
    --shape) words='edges roster matrix sideways' ;;
    --header) words='yes no' ;;
    --source-column) words='' ;;
    --target-column) words='' ;;
    --tie-column) words='' ;;
    --where) words='' ;;
    --split) words='no comma semicolon pipe slash space newline' ;;
    --fill-down) words='yes no' ;;
    --two-mode) words='no keep project project-targets' ;;
    --missing) words='' ;;
    --groups-shape) words='table columns lines order' ;;
    --key-column) words='' ;;
    --format) words='table csv json' ;;
    --output) files=true words='' ;;
    --add) files=true words='' ;;
    --save) files=true words='' ;;
    --export) files=true words='' ;;
    --svg) files=true words='' ;;
    --hull-svg) files=true words='' ;;
    --chance) words='' ;;
    --from) words='' ;;
    --trials) words='' ;;
    --theme) words='' ;;
    --script) files=true words='' ;;
    --nodes) words='' ;;
    --degree) words='' ;;
    --leaves) words='' ;;
    --communities) words='' ;;
    --minority) words='' ;;
    --homophily) words='' ;;
    --threads) words='' ;;
    *)
        operand=true
        case ${COMP_WORDS[1]} in
        suggest) words=' --groups --group-by --advantaged --disadvantaged --algorithm --objective --lambda --epsilon -k --seed --solver --prove --accept-rate --everyone --cut-off --until-gap --max-per-node --max-hops --cross-group --one-end --other-end --same --different --min-shared --max-per-end --capacity --candidates --rules-from --without --without-edges --weights --input-format --reader --sheet --groups-sheet --encoding --shape --header --source-column --target-column --tie-column --where --split --fill-down --two-mode --missing --groups-shape --key-column --format --save --export --svg --hull-svg --inspect --threads --ascii --quiet --help --version' ;;
        measure) words=' --groups --group-by --advantaged --disadvantaged --algorithm --objective --lambda --epsilon -k --seed --solver --prove --accept-rate --everyone --cut-off --until-gap --max-per-node --max-hops --cross-group --one-end --other-end --same --different --min-shared --max-per-end --capacity --candidates --rules-from --without --without-edges --weights --input-format --reader --sheet --groups-sheet --encoding --shape --header --source-column --target-column --tie-column --where --split --fill-down --two-mode --missing --groups-shape --key-column --format --add --save --export --svg --inspect --threads --ascii --quiet --help --version' ;;
        compare) words=' --groups --group-by --advantaged --disadvantaged --algorithm --objective --lambda --epsilon -k --seed --solver --prove --accept-rate --everyone --cut-off --until-gap --max-per-node --max-hops --cross-group --one-end --other-end --same --different --min-shared --max-per-end --capacity --candidates --rules-from --without --without-edges --weights --input-format --reader --sheet --groups-sheet --encoding --shape --header --source-column --target-column --tie-column --where --split --fill-down --two-mode --missing --groups-shape --key-column --format --svg --chance --trials --threads --ascii --quiet --help --version' ;;
        audit) words=' --groups --group-by --advantaged --disadvantaged --algorithm --objective --lambda --epsilon -k --seed --solver --prove --accept-rate --everyone --cut-off --until-gap --max-per-node --max-hops --cross-group --one-end --other-end --same --different --min-shared --max-per-end --capacity --candidates --rules-from --without --without-edges --weights --input-format --reader --sheet --groups-sheet --encoding --shape --header --source-column --target-column --tie-column --where --split --fill-down --two-mode --missing --groups-shape --key-column --format --add --threads --ascii --quiet --help --version' ;;
        spread) words=' --groups --group-by --advantaged --disadvantaged --algorithm --objective --lambda --epsilon -k --seed --solver --prove --accept-rate --everyone --cut-off --until-gap --max-per-node --max-hops --cross-group --one-end --other-end --same --different --min-shared --max-per-end --capacity --candidates --rules-from --without --without-edges --weights --input-format --reader --sheet --groups-sheet --encoding --shape --header --source-column --target-column --tie-column --where --split --fill-down --two-mode --missing --groups-shape --key-column --format --add --svg --chance --from --trials --threads --ascii --quiet --help --version' ;;
        report) words=' --groups --group-by --advantaged --disadvantaged --algorithm --objective --lambda --epsilon -k --seed --solver --prove --accept-rate --everyone --cut-off --until-gap --max-per-node --max-hops --cross-group --one-end --other-end --same --different --min-shared --max-per-end --capacity --candidates --rules-from --without --without-edges --weights --input-format --reader --sheet --groups-sheet --encoding --shape --header --source-column --target-column --tie-column --where --split --fill-down --two-mode --missing --groups-shape --key-column --output --anonymous --add --save --export --svg --inspect --chance --trials --threads --ascii --quiet --help --version' ;;
        generate) words=' --seed --output --nodes --degree --leaves --communities --minority --homophily --threads --ascii --quiet --help --version' ;;
        *) words=' --groups --group-by --advantaged --disadvantaged --algorithm --objective --lambda --epsilon -k --seed --solver --prove --accept-rate --everyone --cut-off --until-gap --max-per-node --max-hops --cross-group --one-end --other-end --same --different --min-shared --max-per-end --capacity --candidates --rules-from --without --without-edges --weights --input-format --reader --sheet --groups-sheet --encoding --shape --header --source-column --target-column --tie-column --where --split --fill-down --two-mode --missing --groups-shape --key-column --theme --mouse --script --threads --ascii --help --version' ;;
        esac
        ;;
    esac
    local commands=' suggest measure compare audit spread report generate'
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
