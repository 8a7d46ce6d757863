// Gathers each pen's strokes into passes.
#pragma once

#include <map>
#include <set>

#include "host/toolpath/ink/layer_codes.hpp"
#include "host/toolpath/ink/palette.hpp"

namespace plotline::ink {

class Passes {
public:
    Passes(const Drawing& drawing, const Selection& selection, const Options& options)
        : layers_(drawing.layers),
          options_(options),
          palette_(drawing, selection, options),
          codes_(codes_of(drawing.layers, options, code_warnings_)) {}

    [[nodiscard]] const Pen& pen_for(Color color, Index layer) {
        return palette_.pen_for(color, layer);
    }

    /// Takes the strokes, which must come in paint order.
    void add(std::vector<Path>& strokes, Color color, Index layer);

    [[nodiscard]] std::vector<Pass> finish(Warnings& warnings) &&;

private:
    void pause_up_to(Index layer);
    [[nodiscard]] std::vector<std::string> path_to(Index layer) const;

    const std::vector<Layer>& layers_;
    const Options& options_;
    Palette palette_;
    Warnings code_warnings_;
    std::vector<LayerCodes> codes_;
    std::set<Color> colors_drawn_;
    std::vector<Pass> passes_;

    /// By pen and settings, since the last pause or delay.
    std::map<std::pair<std::string, std::vector<std::string>>, std::size_t> open_passes_;
    std::set<std::pair<std::size_t, std::string_view>> listed_layers_;  ///< By pass.
    Index layers_passed_ = 0;
    Index last_layer_ = no_index;
    bool pause_due_ = false;
    double delay_due_ = 0;
};

}  // namespace plotline::ink
