#compdef plotline plotline-sim
# Completes plotline and plotline-sim from their own --help.
if [[ $words[CURRENT-1] == (--machine|machines) ]]; then
    compadd -- ${${(f)"$(plotline machines 2>/dev/null)"}%% *}
elif [[ $service == plotline && $CURRENT == 2 ]]; then
    compadd -- $(plotline --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p')
elif [[ $PREFIX == -* ]]; then
    compadd -- $($service ${words[2]:#-*} --help 2>/dev/null | grep -o '^  -[^ ]*' | tr , ' ')
else
    _files
fi
