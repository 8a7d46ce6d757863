#compdef plotline plotline-sim
# Asks plotline what may come next. Anything else falls back to files.

local offered
if [[ $service == plotline ]]; then
    offered=$(plotline __complete "${(@)words[2,CURRENT-1]}" "$PREFIX" 2>/dev/null)
elif [[ $PREFIX == -* ]]; then
    offered=$($service --help | grep -o '^  -[^ ]*' | tr -d ' ' | tr , '\n')
else
    # The simulator's options take the same values as those of a plot.
    offered=$(plotline __complete plot "$words[CURRENT-1]" "$PREFIX" 2>/dev/null)
fi
compadd -- ${(f)offered} || _files
