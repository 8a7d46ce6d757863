#include "host/toolpath/pen_order.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "common/base/text.hpp"
#include "host/model/paint.hpp"

namespace plotline {
namespace {

/// By the pen's name. The lowest draws first, and pens that tie keep the drawing's order.
using PenRanks = std::map<std::string, double>;

/// Those that a user means by a name, or else by a layer or a colour.
std::vector<std::string> pens_meant_by(std::string_view typed, const Plot& plot) {
    const std::string lower = to_lower(typed);
    const std::optional<Paint> paint = parse_color(typed);
    std::map<int, std::vector<std::string>> by_likelihood;
    for (const Pass& pass : plot.passes) {
        const Pen& pen = pass.pen;
        if (pen.name == typed) return {pen.name};
        if (to_lower(pen.name) == lower) by_likelihood[0].push_back(pen.name);
        for (const std::string& layer : pass.layers) {
            if (to_lower(layer) == lower) by_likelihood[1].push_back(pen.name);
        }
        if (paint && look_alike(paint->color, pen.color)) {
            by_likelihood[paint->color == pen.color ? 2 : 3].push_back(pen.name);
        }
    }
    return by_likelihood.empty() ? std::vector<std::string>{} : by_likelihood.begin()->second;
}

void refuse_misspelt_order(std::string_view order) {
    const std::vector<std::string> words{"drawing", "light-to-dark", "dark-to-light"};
    if (const auto meant = closest(order, words)) {
        throw UsageError(
            fmt::format("--pen-order: \"{}\" is no order and no pen", printable(order)),
            fmt::format("did you mean {}?", *meant));
    }
}

/// A name may hold commas itself, so the longest run that names a pen is taken first.
void rank_listed(std::string_view order, const Plot& plot, PenRanks& ranks, Warnings& warnings) {
    constexpr std::size_t most_commas = 8;
    std::vector<std::string> parts;
    for (const std::string_view part : split(order, ',')) parts.emplace_back(part);
    std::vector<std::string> listed;
    for (std::span<const std::string> rest = parts; !rest.empty();) {
        std::size_t run = std::min(rest.size(), most_commas + 1);
        std::vector<std::string> meant;
        while ((meant = pens_meant_by(trim(join(rest.first(run), ",")), plot)).empty() && run > 1) {
            --run;
        }
        listed.insert(listed.end(), meant.begin(), meant.end());
        rest = rest.subspan(run);
    }
    for (std::size_t i = listed.size(); i-- > 0;) {
        ranks[listed[i]] = -static_cast<double>(listed.size() - i);
    }
    if (!listed.empty()) return;
    refuse_misspelt_order(order);
    std::vector<std::string> names;
    for (const Pen& pen : pens_of(plot)) names.push_back(pen.name);
    warnings.push_back({fmt::format("--pen-order names none of the plot's pens, which are: {}",
                                    printable(join(names, ", ")))});
}

PenRanks ranks_for(std::string_view order, const Plot& plot, std::span<const Pen> pen_set,
                   Warnings& warnings) {
    const std::string word = to_lower(trim(order));
    if (word == "set" && pen_set.empty()) {
        throw UsageError("--pen-order: there is no pen set to go by",
                         "list your pens in config.toml, or name them here, as in yellow,black");
    }
    PenRanks ranks;
    if (word == "drawing") return ranks;
    const bool by_tone = word == "light-to-dark" || word == "dark-to-light";
    for (const Pass& pass : plot.passes) {
        const auto place = std::ranges::find(pen_set, pass.pen.name, &Pen::name) - pen_set.begin();
        ranks[pass.pen.name] = by_tone ? lightness(pass.pen.color) * (word[0] == 'l' ? -1 : 1)
                                       : static_cast<double>(place);
    }
    if (!by_tone && !word.empty() && word != "set") rank_listed(order, plot, ranks, warnings);
    return ranks;
}

/// The pause and the delay stay at the front.
void order_section(std::span<Pass> passes, PenRanks& ranks) {
    const bool pause = std::exchange(passes.front().pause_before, false);
    const double delay = std::exchange(passes.front().delay, 0);
    std::map<std::string, std::size_t> first_use;
    for (const Pass& pass : passes) first_use.try_emplace(pass.pen.name, first_use.size());
    std::ranges::stable_sort(passes, {}, [&](const Pass& pass) {
        return std::pair(ranks[pass.pen.name], first_use[pass.pen.name]);
    });
    passes.front().pause_before = pause;
    passes.front().delay = delay;
}

}  // namespace

void order_pens(Plot& plot, std::string_view order, std::span<const Pen> pen_set,
                Warnings& warnings) {
    PenRanks ranks = ranks_for(order, plot, pen_set, warnings);
    const auto is_barrier = [](const Pass& pass) { return pass.asks_to_wait() || pass.delay > 0; };
    for (auto first = plot.passes.begin(); first != plot.passes.end();) {
        const auto end = std::find_if(first + 1, plot.passes.end(), is_barrier);
        order_section({first, end}, ranks);
        first = end;
    }
}

}  // namespace plotline
