// Turns paint into lines for pens. docs/recipes/fills.md shows what each option does.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "host/model/drawing.hpp"
#include "host/model/plot.hpp"

namespace plotline::ink {

/// Lengths are millimetres on the final paper.
struct Options {
    /// `alike` is as `color`, but colours that no eye tells apart share a pen.
    enum class Pens { color, layer, one, alike };
    enum class Fill { outline, none, hatch, cross, solid };

    struct GivenPen {
        std::string to;   ///< A layer's name, or a pen's name or #rrggbb.
        std::string pen;  ///< One of the set or of the drawing, or a colour.
    };

    Pens pens = Pens::alike;
    std::vector<std::string> layers;  ///< Those to plot. By default, all but the "%" layers.
    std::vector<std::string> skipped_layers;
    std::vector<Pen> pen_set;  ///< If there is one, each colour goes to its nearest pen.
    std::vector<GivenPen> given_pens;

    Fill fill = Fill::outline;
    double hatch_angle = 45;              ///< Degrees, anticlockwise from the page's X axis.
    std::optional<double> hatch_spacing;  ///< By default it follows each fill's tone.
    bool wide_strokes = false;            ///< Draw strokes wider than the pen at their true width.
    bool hide = false;                    ///< Opaque paint hides what lies beneath it.

    double pen_width = 0.3;  ///< Of the pens that are not from `pen_set`.
    double tolerance = 0.05;
    double scale = 1;  ///< By how much placement will enlarge the plot.

    std::optional<Color> paper_color;  ///< By default, the drawing's background.
    bool crop = true;                  ///< Cut at the page, as a viewer does.
    bool keep_layers = false;          ///< No pass draws from more than one layer.

    // What the codes in layers' names may ask of the machine.
    double top_speed = 5000;
    bool axidraw_heights = true;
};

/// The lines that show `drawing`, at its own size, and in its order within each pass.
/// Adds the drawing's warnings to `warnings`, and then its own.
/// Throws InputError if there is nothing to draw, or too much; UsageError for an unknown layer.
[[nodiscard]] Plot trace(Drawing drawing, const Options& options, Warnings& warnings);

/// About the bounds that trace() will give, without making any fills. Empty if there is no ink.
[[nodiscard]] Box extent(const Drawing& drawing, const Options& options);

}  // namespace plotline::ink
