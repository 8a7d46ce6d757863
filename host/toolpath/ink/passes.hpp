// Gives each stroke to a pen, and gathers each pen's strokes into passes.
#pragma once

#include <map>
#include <set>

#include "host/toolpath/ink/selection.hpp"

namespace plotline::ink {

class Passes {
public:
    Passes(const Drawing& drawing, const Selection& selection, const Options& options,
           Warnings& warnings);

    [[nodiscard]] const Pen& pen_for(Color color, Index layer);

    /// Takes the strokes, which must come in paint order.
    void add(std::vector<Path>& strokes, Color color, Index layer);

    [[nodiscard]] std::vector<Pass> finish() && { return std::move(passes_); }

private:
    [[nodiscard]] Pen pen_of(Color color) const;
    void pause_up_to(Index layer);

    const std::vector<Layer>& layers_;
    const Options& options_;
    std::optional<Pen> only_pen_;
    std::map<Color, Pen> by_color_;
    std::map<std::string, Pen> by_layer_;
    std::vector<Pass> passes_;
    std::map<std::string, std::size_t> open_passes_;  ///< By pen, since the last pause.
    std::set<std::pair<std::size_t, std::string_view>> listed_layers_;  ///< By pass.
    Index layers_passed_ = 0;
    bool pause_due_ = false;
};

}  // namespace plotline::ink
