#!/usr/bin/env bash
# Draws the pictures of docs/recipes/fills.md again, with the built plotline.
set -euo pipefail
cd "$(dirname "$0")/.."

XDG_CONFIG_HOME=$(mktemp -d)
export XDG_CONFIG_HOME
trap 'rm -r "$XDG_CONFIG_HOME"' EXIT

picture() {
    build/bin/plotline convert "docs/examples/$2.svg" -o "docs/pictures/paint-$1.svg" -q "${@:3}"
}

picture outline harbour
picture hide harbour --hide
picture hatch harbour --hide --fill hatch
picture cross harbour --hide --fill cross --hatch-spacing 1.5mm --hatch-angle 30
picture solid harbour --hide --fill solid
picture centre-lines strokes
picture wide-strokes strokes --wide-strokes
picture text-outline lettering
picture text-stroke lettering --text stroke

mkdir "$XDG_CONFIG_HOME/plotline"
cat >"$XDG_CONFIG_HOME/plotline/config.toml" <<'END'
[pens.black]
color = "black"
width = 0.5

[pens.blue]
color = "#1c5fd0"

[pens.red]
color = "#d9381e"
END
picture pen-set harbour --hide --fill hatch
