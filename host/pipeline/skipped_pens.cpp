#include "host/pipeline/skipped_pens.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "common/base/text.hpp"

namespace plotline {
namespace {

bool is_drawn_with(const Pass& pass, const std::string& typed) {
    return typed == printable(pass.pen.name) || to_lower(typed) == to_hex(pass.pen.color);
}

/// A name may be mistyped. A colour is more likely that of a layer that is left out.
void warn_of_unknown_pens(const Plot& plot, const std::vector<std::string>& typed,
                          Warnings& warnings) {
    for (const std::string& name : typed) {
        const auto uses_it = [&](const Pass& pass) { return is_drawn_with(pass, name); };
        if (name.starts_with('#') || std::ranges::any_of(plot.passes, uses_it)) continue;
        warnings.push_back({fmt::format("there is no pen \"{}\" to leave out", printable(name))});
    }
}

}  // namespace

std::vector<Pass> skip_pens(Plot& plot, const std::vector<std::string>& typed, Warnings& warnings) {
    warn_of_unknown_pens(plot, typed, warnings);
    std::vector<Pass> skipped;
    bool pause_due = false;
    double delay_due = 0;
    for (Pass& pass : std::exchange(plot.passes, {})) {
        // A "!" layer still asks for its pause, before whatever is drawn next.
        pause_due = pause_due || pass.pause_before;
        delay_due += pass.delay;
        if (std::ranges::any_of(typed, [&](auto& name) { return is_drawn_with(pass, name); })) {
            pass.strokes = {};
            skipped.push_back(std::move(pass));
        } else {
            pass.pause_before = std::exchange(pause_due, false);
            pass.delay = std::exchange(delay_due, 0);
            plot.passes.push_back(std::move(pass));
        }
    }
    if (plot.passes.empty()) throw InputError("every pen is left out", "keep at least one");
    return skipped;
}

}  // namespace plotline
