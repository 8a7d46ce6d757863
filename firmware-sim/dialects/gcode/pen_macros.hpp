// Pen commands that only one machine's firmware knows, such as PEN_UP. The simulated firmware
// learns them from the profile.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "common/machine/machine.hpp"

namespace plotline::sim {

class PenMacros {
public:
    explicit PenMacros(const Machine& machine);

    /// Where the line puts the pen, as a share of the way down.
    [[nodiscard]] std::optional<double> level_after(std::string_view line) const;

    /// True for a macro that is run both to lift and to lower, and so does neither.
    [[nodiscard]] bool is_shared(std::string_view line) const;

private:
    void find_height_in(const std::string& up, const std::set<std::string>& down);

    double up_, down_;
    std::map<std::string, double> levels_;
    std::set<std::string> shared_;

    /// What stands before and after the number, in a line that takes any height.
    struct Pattern {
        std::string before, after;
    };
    std::optional<Pattern> any_height_;
};

}  // namespace plotline::sim
