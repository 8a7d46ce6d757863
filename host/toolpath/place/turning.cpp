#include "host/toolpath/place/turning.hpp"

#include <fmt/core.h>

#include "common/base/length.hpp"
#include "host/toolpath/place/placement.hpp"

namespace plotline::place {
namespace {

/// An A4 page that is given in whole pixels is a little larger than an A4 sheet.
constexpr double page_slack = 0.5;

Point on_its_side(Point size) {
    return {size.y, size.x};
}

template <typename Fits>
bool fits_only_turned(Point size, const Fits& fits) {
    return !fits(size) && fits(on_its_side(size));
}

}  // namespace

Options turned_to_fit(const Plot& whole, Options options, const Machine* machine,
                      Warnings& warnings) {
    if (!options.auto_rotate || options.rotate != 0) return options;
    const Point sheet = sheet_size(whole.sheet.size() * options.scale, options);
    const auto fits_sheet = [&](Point size) {
        return Box{{}, sheet}.grown(page_slack).contains(size);
    };
    const auto fits_machine = [&](Point size) {
        return machine->travel.holder_reach()
            .grown(page_slack)
            .contains(machine->travel.sheet_place().box(size));
    };
    // Centring sets the page aside, and fitting makes anything fit.
    const Point size = (options.center ? bounds(whole) : whole.sheet).size() * options.scale;
    const bool on_sheet = !options.fit && fits_only_turned(size, fits_sheet);
    const bool on_bed = machine != nullptr && fits_only_turned(sheet, fits_machine);
    if (!on_sheet && !on_bed) return options;

    std::string text = fmt::format("turned the drawing a quarter clockwise, to fit its sheet of {}",
                                   format_size(sheet.x, sheet.y));
    if (on_bed) {
        const Point reach = machine->travel.reach().size();
        text = fmt::format("turned the {} a quarter clockwise, to fit the {} that {} reaches",
                           on_sheet ? "sheet" : "drawing and its sheet",
                           format_size(reach.x, reach.y), machine->name);
        // Otherwise the sheet is the page, and turns with it.
        if (options.paper || options.landscape) options.paper = on_its_side(sheet);
        options.landscape = false;
        if (!on_sheet) options.anchor = {options.anchor.y, 1 - options.anchor.x};
    } else {
        options.paper = options.paper.value_or(sheet);
    }
    // A drawing that lies across a sheet that lies across the bed is upright again.
    if (on_sheet != on_bed) options.rotate = 90;
    warnings.push_back({text, Warning::Kind::note, {{"leave it unturned", {{"no-auto-rotate"}}}}});
    return options;
}

}  // namespace plotline::place
