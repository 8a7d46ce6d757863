#include "host/machines/gcode/reader/output_use.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>
#include <vector>

namespace plotline::machines::gcode {
namespace {

constexpr double any_level = std::numeric_limits<double>::infinity();

/// Pressure that varies along a stroke could make every level a new one.
constexpr double level_grain = 1e-3;

bool starts_off(PenOutput output) {
    return output == PenOutput::spindle || output == PenOutput::coolant || output == PenOutput::fan;
}

int compare(double a, double b) {
    return (a > b ? 1 : 0) - (a < b ? 1 : 0);
}

}  // namespace

void OutputUse::Use::add(const Use& other) {
    rapids += other.rapids;
    feeds += other.feeds;
    top_speed = std::max(top_speed, other.top_speed);
    peaks += other.peaks;
    valleys += other.valleys;
}

double OutputUse::Use::rapid_share() const {
    return static_cast<double>(rapids) / static_cast<double>(std::max<std::size_t>(moves(), 1));
}

void OutputUse::observe(const Step& step) {
    if (step.output == output_) set(step.level, !step.crosses_paper());
    if (!step.crosses_paper()) return;
    if (use_now_ == nullptr && starts_off(output_)) set(0, true);
    const bool is_first = !std::exchange(has_moved_, true);
    if (use_now_ == nullptr) return;
    if (is_first && step.output != output_) at_first_move_ = now_;
    use_now_->add(step.rapid ? Use{.rapids = 1} : Use{.feeds = 1, .top_speed = step.speed});
}

void OutputUse::set(double level, bool in_place) {
    // Pens go up and down on the spot. What changes on the way is pressure, or the arch of a hop.
    constexpr double weight_on_the_way = 1e-6;
    level = std::round(level / level_grain) / (1 / level_grain);
    if (use_now_ != nullptr) {
        const int slope = compare(level, now_);
        if (slope == 0) return;
        if (slope != slope_) (slope > 0 ? use_now_->valleys : use_now_->peaks) += weight_;
        slope_ = slope;
    }
    if (now_ == 0 && level != 0) ++switch_ons_;
    now_ = level;
    use_now_ = &levels_[level];
    weight_ = in_place ? 1 : weight_on_the_way;
}

void OutputUse::finish() {
    if (slope_ != 0) (slope_ > 0 ? use_now_->peaks : use_now_->valleys) += weight_;
}

double OutputUse::commonest(double Use::*turns) const {
    const auto rank = [&](const auto& level) {
        return std::pair(level.second.*turns, level.second.moves());
    };
    return std::ranges::max_element(levels_, {}, rank)->first;
}

OutputUse::Use OutputUse::sum(double from, double to) const {
    Use total;
    const auto end = levels_.upper_bound(std::max(from, to));
    for (auto level = levels_.lower_bound(std::min(from, to)); level != end; ++level) {
        total.add(level->second);
    }
    return total;
}

OutputUse::Use OutputUse::on() const {
    return sum(level_grain / 2, any_level);
}

/// No one sign holds for every file, so they vote: the pen is up where moves are quick, at the
/// first move, at the end, and where custom has it.
bool OutputUse::rises_to_lift(double low, double high) const {
    const double middle = (low + high) / 2;
    const Use above = sum(middle, any_level);
    const Use below = sum(-any_level, std::nextafter(middle, low));
    int quicker = compare(above.rapid_share(), below.rapid_share());
    if (quicker == 0) quicker = compare(above.top_speed, below.top_speed);
    int first = compare(at_first_move_.value_or(middle), middle);
    if (above.moves() == 0 || below.moves() == 0) {
        quicker = 0;
        // A single stroke that starts at the origin has no travel before it.
        const Use& only = above.moves() == 0 ? below : above;
        if (only.rapids == 0 && only.peaks + only.valleys <= 1) first = 0;
    }
    const int custom = output_ == PenOutput::z || output_ == PenOutput::servo ? 1 : -1;
    const int votes = 8 * quicker + 7 * first + 4 * compare(now_, middle) + 2 * custom;
    return votes > 0;
}

/// Goes up from `down`, past lighter pressures and shallower passes, to the first level of travel.
double OutputUse::contact(double up, double down, bool one_depth) const {
    std::vector<std::pair<double, Use>> rising(levels_.begin(), levels_.end());
    if (up < down) std::ranges::reverse(rising);
    const bool zero_is_paper = output_ == PenOutput::z && up > down && rising.back().first > 0;
    const bool travels_by_rapids = levels_.at(up).rapids > levels_.at(up).feeds;
    const double drawing_speed = levels_.at(down).top_speed;
    double ink = down;
    double air = up;
    for (const auto& [level, use] : rising) {
        const double height = (level - down) / (up - down);
        if (height <= 0) continue;
        air = level;
        if (one_depth) break;
        if (use.moves() == 0 && height < 1 && (up > down ? use.valleys : use.peaks) == 0) continue;
        const bool in_the_paper = zero_is_paper && level <= 0 && use.rapids <= use.feeds;
        const bool travels = height >= (travels_by_rapids && use.feeds > 0 ? 1 : 0.5) ||
                             use.rapids > 0 ||
                             (!travels_by_rapids && use.top_speed > drawing_speed);
        if (travels && !in_the_paper) break;
        ink = level;
    }
    return std::lerp(ink, air, 0.1);
}

std::optional<PenLevels> OutputUse::levels(bool one_depth) const {
    if (levels_.size() < 2) return std::nullopt;
    double down = commonest(&Use::valleys);
    double up = commonest(&Use::peaks);
    if (up <= down) {
        down = levels_.begin()->first;
        up = levels_.rbegin()->first;
    }
    const auto lift = [&] {
        return PenLevels{output_, up, down, contact(up, down, one_depth),
                         output_ == PenOutput::spindle && down != 0};
    };
    if (!rises_to_lift(down, up)) std::swap(up, down);
    const PenLevels likely = lift();
    if (one_depth || is_credible(likely)) return likely;
    std::swap(up, down);
    const PenLevels reverse = lift();
    return is_credible(reverse) ? reverse : likely;
}

bool OutputUse::is_credible(const PenLevels& lift) const {
    Use raised;
    Use lowered;
    for (const auto& [level, use] : levels_) (lift.is_down(level) ? lowered : raised).add(use);
    if (lowered.moves() == 0) {  // Only dots.
        const double dots = lift.up > lift.down ? lowered.valleys : lowered.peaks;
        return raised.feeds == 0 || (dots >= 2 && raised.rapids <= 1);
    }
    if (lowered.feeds == 0) return raised.feeds == 0 || lowered.rapids > 2 * raised.feeds;
    return lowered.rapids == 0 || raised.feeds == 0 ||
           raised.rapid_share() > 2 * lowered.rapid_share();
}

bool OutputUse::is_left_on() const {
    if (!starts_off(output_) || (switch_ons_ != 1 && at_first_move_.value_or(0) == 0)) return false;
    // A servo has a level of its own for travel, and so has a pen that M5 lowers.
    const Use running = on();
    if (running.rapids == 0 || running.feeds <= sum(0, 0).feeds) return false;
    return std::ranges::all_of(levels_, [](const auto& level) {
        return level.first == 0 || (level.second.rapids > 0) == (level.second.feeds > 0);
    });
}

}  // namespace plotline::machines::gcode
