#include "host/toolpath/ink/passes.hpp"

#include <utility>

namespace plotline::ink {

/// An empty layer still asks for its pause or its delay, before whatever is drawn next.
void Passes::pause_up_to(Index layer) {
    for (; layer != no_index && layers_passed_ <= layer; ++layers_passed_) {
        const Layer& passed = layers_[layers_passed_];
        const bool applies = options_.layers.empty() || layers_passed_ == layer;
        const double delay = codes_[layers_passed_].delay;
        if ((passed.pause_before || delay > 0) && applies && !passed.hidden && !passed.skipped) {
            pause_due_ = pause_due_ || passed.pause_before;
            delay_due_ += delay;
            open_passes_.clear();
        }
    }
}

std::vector<std::string> Passes::path_to(Index layer) const {
    std::vector<std::string> names;
    for (; layer != no_index; layer = layers_[layer].parent) {
        names.insert(names.begin(), layers_[layer].name);
    }
    return names;
}

void Passes::add(std::vector<Path>& strokes, Color color, Index layer) {
    if (strokes.empty()) return;
    pause_up_to(layer);
    if (options_.keep_layers && std::exchange(last_layer_, layer) != layer) open_passes_.clear();
    colors_drawn_.insert(color);
    const Pen& pen = pen_for(color, layer);
    const auto settings = layer == no_index ? std::vector<std::string>{} : codes_[layer].settings;
    const auto [entry, is_new] = open_passes_.try_emplace({pen.name, settings}, passes_.size());
    if (is_new) {
        passes_.push_back({.pen = pen,
                           .pause_before = std::exchange(pause_due_, false),
                           .settings = settings,
                           .delay = std::exchange(delay_due_, 0)});
    }
    Pass& pass = passes_[entry->second];
    if (is_new && options_.keep_layers) pass.layer_path = path_to(layer);
    if (layer != no_index && (pass.layers.empty() || pass.layers.back() != layers_[layer].name) &&
        listed_layers_.emplace(entry->second, layers_[layer].name).second) {
        pass.layers.push_back(layers_[layer].name);
    }
    for (Path& stroke : strokes) pass.strokes.push_back(std::move(stroke));
    strokes.clear();
}

std::vector<Pass> Passes::finish(Warnings& warnings) && {
    palette_.add_warnings(colors_drawn_, warnings);
    warnings.insert(warnings.end(), code_warnings_.begin(), code_warnings_.end());
    return std::move(passes_);
}

}  // namespace plotline::ink
