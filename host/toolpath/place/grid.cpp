#include "host/toolpath/place/grid.hpp"

#include <fmt/core.h>

#include <cmath>
#include <utility>

#include "common/base/cancellation.hpp"

namespace plotline::place {
namespace {

Point shift_of(std::size_t column, std::size_t row, Point pitch) {
    return {static_cast<double>(column) * pitch.x, static_cast<double>(row) * pitch.y};
}

}  // namespace

void check_repeats(const Plot& plot, std::size_t repeats, std::string_view option) {
    std::size_t segments = 0;
    for (const Pass& pass : plot.passes) {
        for (const Path& stroke : pass.strokes) segments += stroke.segments.size();
    }
    if (repeats <= 1 || segments <= most_repeated_segments / repeats) return;
    throw UsageError(fmt::format("{} would make {} times {} lines, and the limit is {} million",
                                 option, repeats, segments, most_repeated_segments / 1'000'000),
                     "ask for fewer, and plot the rest as another job");
}

Point grid_pitch(const Box& page, const Box& ink, const Options& options) {
    const auto pitch_at = [&](double scale) {
        const Point pitch = ink.size() + options.gap.value_or(usual_gap) / scale;
        return Point{options.anchor.x > 0.5 ? -pitch.x : pitch.x,
                     options.anchor.y < 0.5 ? pitch.y : -pitch.y};
    };
    if (!options.fit) return pitch_at(options.scale);

    // Fitting shrinks the lines but not the gaps, so the scale must be searched for.
    Options single = options;
    single.columns = single.rows = 1;
    const auto fits_at = [&](double scale) {
        return enlargement(page, grid_bounds(ink, pitch_at(scale), options), single) >= scale;
    };
    double low = 1e-6;
    double high = 1e6;
    if (!fits_at(low)) {
        throw UsageError(fmt::format("the gaps of a {}x{} grid leave no room on the sheet",
                                     options.columns, options.rows),
                         "give a smaller --gap or --grid, or a larger --paper");
    }
    constexpr int halvings = 60;
    for (int i = 0; i < halvings; ++i) {
        const double middle = std::sqrt(low * high);
        (fits_at(middle) ? low : high) = middle;
    }
    return pitch_at(low);
}

Box grid_bounds(const Box& ink, Point pitch, const Options& options) {
    Box all = ink;
    all.add(Affine::translation(shift_of(options.columns - 1, options.rows - 1, pitch))(ink));
    return all;
}

Plot repeated(Plot plot, Point pitch, const Options& options) {
    const std::size_t repeats = options.columns * options.rows;
    check_repeats(plot, repeats, "--grid");
    for (Pass& pass : plot.passes) {
        const std::vector<Path> once = std::exchange(pass.strokes, {});
        pass.strokes.reserve(once.size() * repeats);
        for (std::size_t cell = 0; cell < repeats; ++cell) {
            cancellation_point();
            const Point shift = shift_of(cell % options.columns, cell / options.columns, pitch);
            for (const Path& stroke : once) {
                transform(pass.strokes.emplace_back(stroke), Affine::translation(shift));
            }
        }
    }
    return plot;
}

Box page_for_grid(const Box& page, const Box& ink, Point pitch, const Options& options) {
    if (options.fit) return page;
    const Box all = grid_bounds(ink, pitch, options);
    Box larger = grid_bounds(page, pitch, options);
    for (const auto axis : {&Point::x, &Point::y}) {
        if (all.min.*axis < page.min.*axis || all.max.*axis > page.max.*axis) continue;
        larger.min.*axis = page.min.*axis;
        larger.max.*axis = page.max.*axis;
    }
    return larger;
}

}  // namespace plotline::place
