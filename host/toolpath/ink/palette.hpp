// Chooses and names the pen for each colour of a drawing.
#pragma once

#include <map>
#include <set>

#include "host/toolpath/ink/given_pens.hpp"
#include "host/toolpath/ink/selection.hpp"

namespace plotline::ink {

class Palette {
public:
    Palette(const Drawing& drawing, const Selection& selection, const Options& options);

    [[nodiscard]] const Pen& pen_for(Color color, Index layer);

    /// Tells of the colours, among those `drawn`, that have no pen of their own.
    void add_warnings(const std::set<Color>& drawn, Warnings& warnings) const;

private:
    void group_colors(const Drawing& drawing, const Selection& selection);
    [[nodiscard]] std::vector<Pen> usual_pens(const Drawing& drawing, const Selection& selection);
    [[nodiscard]] const Pen& usual_pen_for(Color color, Index layer);

    /// The colour of the pen that this one shares, or itself, if it has to get a pen.
    [[nodiscard]] Color leader_of(Color color);
    [[nodiscard]] Pen pen_of(Color color);

    const std::vector<Layer>& layers_;
    const Options& options_;
    std::size_t color_count_ = 0;
    std::optional<Pen> only_pen_;
    std::vector<Color> leaders_;
    std::map<Color, Pen> by_color_;
    std::map<std::string, Pen> by_layer_;
    std::map<std::string, int> namesakes_;
    GivenPens given_;
};

}  // namespace plotline::ink
