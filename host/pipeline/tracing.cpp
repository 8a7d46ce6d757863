#include "host/pipeline/tracing.hpp"

#include <algorithm>
#include <set>

#include "common/base/files.hpp"
#include "common/base/log.hpp"
#include "common/base/progress.hpp"
#include "common/base/text.hpp"
#include "common/machine/pen_heights.hpp"
#include "host/import/readers.hpp"
#include "host/pipeline/pens.hpp"
#include "host/pipeline/skipped_pens.hpp"
#include "host/toolpath/pen_order.hpp"
#include "host/toolpath/place/placement.hpp"

namespace plotline {
namespace {

std::vector<LayerUse> layers_of(const Drawing& drawing) {
    std::vector<LayerUse> layers;
    for (const Layer& layer : drawing.layers) {
        layers.push_back({printable(layer.name)});
        if (layer.parent != no_index) layers.back().parent = layer.parent;
    }
    for (const Shape& shape : drawing.shapes) {
        if (shape.layer != no_index) layers[shape.layer].empty = false;
    }
    return layers;
}

void note_plotted_layers(std::vector<LayerUse>& layers, const Plot& plot) {
    std::set<std::string> plotted;
    for (const Pass& pass : plot.passes) {
        for (const std::string& name : pass.layers) plotted.insert(printable(name));
    }
    for (LayerUse& layer : layers) layer.plotted = plotted.contains(layer.name);
}

Plot trace_for_placing(Drawing drawing, ink::Options ink, const place::Options& placement,
                       const Box& extent, Warnings& warnings) {
    ink.scale = place::enlargement({{0, 0}, drawing.page}, extent, placement);
    return ink::trace(std::move(drawing), ink, warnings);
}

/// All the layers, as exactly as placing needs them.
Plot whole_of(const Drawing& drawing, const ink::Options& ink, const place::Options& placement,
              const Box& extent) {
    if (place::follows_ink(placement) || placement.repeats()) {
        try {
            Warnings unheard;
            return trace_for_placing(drawing, ink, placement, extent, unheard);
        } catch (const InputError&) {
            // A layer that cannot be drawn so must not stop the others, which the extent lines up.
        }
    }
    return place::stand_in({{0, 0}, drawing.page}, extent);
}

}  // namespace

bool is_only_a_picture(const Options& options, Mode mode) {
    return mode.kind == Mode::Kind::convert && is_picture(mode.output) && options.machine.empty();
}

Traced trace_drawing(Input input, const Options& options, const Config& config, Mode mode,
                     Prepared& prepared) {
    const read::Reader* reader = read::reader_for(input.reader);
    if (!reader) reader = read::reader_for(extension_of(input.name), input.bytes);
    if (!reader) reader = &read::readers().front();
    read::SvgOptions reading = options.read;
    reading.size_matters = !options.place.fit;
    Drawing drawing = reader->read(std::move(input.bytes), input.name, reading);
    log_debug("read {}", counted(drawing.shapes.size(), "shape"));
    prepared.page_count = drawing.page_count;
    prepared.layers = layers_of(drawing);

    const ProgressStage stage("turning paint into lines");
    ink::Options ink = options.ink;
    const Machine& machine = prepared.job.machine;
    ink.pen_set = pen_set_for(machine, options, config, prepared.warnings);
    if (!has_axidraw_heights(machine) && !is_only_a_picture(options, mode)) {
        ink.axidraw_heights = false;
        ink.top_speed = std::max(machine.motion.draw.speed, machine.motion.travel.speed);
    }
    if (mode.kind == Mode::Kind::convert && mode.output == Format::svg && !mode.shows_travel) {
        ink.keep_layers = true;
    }
    Traced traced;
    Box extent;
    if (!(ink.layers.empty() && ink.skipped_layers.empty()) && !options.place.alone) {
        ink::Options all_layers = ink;
        all_layers.layers.clear();
        all_layers.skipped_layers.clear();
        extent = ink::extent(drawing, all_layers);
        if (!extent.empty()) traced.whole = whole_of(drawing, all_layers, options.place, extent);
    }
    if (options.place.fit && extent.empty()) extent = ink::extent(drawing, ink);
    traced.plot =
        trace_for_placing(std::move(drawing), ink, options.place, extent, prepared.warnings);
    if (!ink.keep_layers) {
        order_pens(traced.plot, options.pen_order, ink.pen_set, prepared.warnings);
    }
    if (is_only_a_picture(options, mode)) forget_pen_settings(traced.plot);
    note_plotted_layers(prepared.layers, traced.plot);
    return traced;
}

void leave_out_pens(Traced& traced, const Options& options, Prepared& prepared) {
    if (options.skipped_pens.empty()) return;
    if (!traced.whole && !options.place.alone) traced.whole = traced.plot;
    prepared.skipped = skip_pens(traced.plot, options.skipped_pens, prepared.warnings);
    note_plotted_layers(prepared.layers, traced.plot);
}

}  // namespace plotline
