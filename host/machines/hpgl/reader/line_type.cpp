#include "host/machines/hpgl/reader/line_type.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

#include "common/base/cancellation.hpp"
#include "common/machine/hpgl_settings.hpp"

namespace plotline::machines::hpgl {
namespace {

constexpr int pattern_count = 8;

}  // namespace

bool LineType::set(const Instruction& instruction) {
    constexpr int as_before = 99;
    const std::vector<double>& given = instruction.numbers;
    restart();
    if (instruction.is("UL")) return define(given);
    const int type = static_cast<int>(instruction.number(0, 0));
    if (given.empty()) {
        if (type_) previous_ = std::exchange(type_, std::nullopt);
    } else if (type == as_before) {
        if (!type_) type_ = previous_;
    } else {
        if (std::abs(type) > pattern_count || instruction.number(1, 1) < 0) return false;
        type_ = type;
        if (instruction.number(1, 0) == 0) return true;
        length_ = given[1];
        length_in_mm_ = instruction.number(2, 0) == 1;
    }
    return true;
}

bool LineType::define(const std::vector<double>& given) {
    constexpr std::size_t most_parts = 20;
    if (given.empty()) {
        own_patterns_.clear();
        return true;
    }
    const int index = std::abs(static_cast<int>(given[0]));
    Pattern parts(given.begin() + 1, given.end());
    if (parts.empty()) {
        own_patterns_.erase(index);
        return true;
    }
    const double sum = std::accumulate(parts.begin(), parts.end(), 0.0);
    if (index < 1 || index > pattern_count || parts.size() > most_parts || !(sum > 0) ||
        std::ranges::min(parts) < 0) {
        return false;
    }
    for (double& part : parts) part /= sum;
    if (parts.size() % 2 != 0) parts.push_back(0);
    own_patterns_[index] = std::move(parts);
    return true;
}

const LineType::Pattern& LineType::pattern() const {
    static const std::array<Pattern, pattern_count> standard{{
        {0, 1},
        {0.5, 0.5},
        {0.7, 0.3},
        {0.8, 0.1, 0, 0.1},
        {0.7, 0.1, 0.1, 0.1},
        {0.5, 0.1, 0.1, 0.1, 0.1, 0.1},
        {0.7, 0.1, 0, 0.1, 0, 0.1},
        {0.5, 0.1, 0, 0.1, 0.1, 0.1, 0, 0.1},
    }};
    const int index = std::abs(*type_);
    const auto own = own_patterns_.find(index);
    return own != own_patterns_.end() ? own->second : standard.at(index - 1);
}

void LineType::draw(const Segment& segment, const Frame& frame, Sheet& sheet) {
    constexpr double finest_period = 4;  // A tenth of a millimetre, which any pen fills in.
    if (type_ == 0) {
        sheet.draw(Line{finish(segment), finish(segment)});
        return;
    }
    const double period =
        length_ * (length_in_mm_ ? hpgl_units_per_mm : norm(frame.diagonal()) / 100);
    if (!type_ || period < finest_period) return sheet.draw(segment);

    const double repeats = length(segment) / period;
    if (repeats == 0) {
        if (phase_ == 0) sheet.draw(segment);
    } else if (*type_ < 0) {
        // Both ends fall in the middle of the first dash.
        draw_dashes(segment, pattern().front() / 2, std::max(std::round(repeats), 1.0), sheet);
    } else {
        draw_dashes(segment, phase_, repeats, sheet);
        phase_ = std::fmod(phase_ + repeats, 1);
    }
}

void LineType::draw(const Path& path, const Frame& frame, Sheet& sheet) {
    sheet.lift();
    restart();
    for (const Segment& segment : path.segments) draw(segment, frame, sheet);
    sheet.lift();
    restart();
}

/// Distances here are in whole patterns. The segment runs from `first` to `first + repeats`.
void LineType::draw_dashes(const Segment& segment, double first, double repeats,
                           Sheet& sheet) const {
    constexpr double rounding = 1e-9;
    const Pattern& parts = pattern();
    const double work_for_a_part = std::holds_alternative<Line>(segment) ? 4 : 40;
    sheet.spend(repeats * static_cast<double>(parts.size()) * work_for_a_part);
    const double last = first + repeats;
    const double span = length(segment);
    const auto parameter = [&](double at) {
        if (at <= first + rounding) return 0.0;
        return at >= last - rounding ? 1 : parameter_at(segment, (at - first) / repeats * span);
    };
    double from = 0;
    for (std::size_t i = 0; from <= last + rounding; i = (i + 2) % parts.size()) {
        cancellation_point();
        const double to = from + parts[i];
        const bool shows = parts[i] == 0 ? from >= first - rounding
                                         : to > first + rounding && from < last - rounding;
        if (shows) sheet.draw(slice(segment, parameter(from), parameter(to)));
        from = to + parts[i + 1];
    }
}

}  // namespace plotline::machines::hpgl
