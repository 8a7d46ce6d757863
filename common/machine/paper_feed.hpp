// The [paper] section of a profile: how a machine brings on a fresh sheet by itself.
#pragma once

#include <string>
#include <vector>

#include "common/geometry/point.hpp"

namespace plotline {

class Settings;
struct Machine;

struct PaperSettings {
    std::vector<std::string> feed;  ///< Lines of G-code or HP-GL. Without any, a person does it.
    double feed_time = 5;

    /// `feed`, with {width} and {height} as those of the sheet that is to go.
    [[nodiscard]] std::vector<std::string> feed_code(Point sheet) const;
};

/// Comes after the family's section, which reads `paper.feed` if it is G-code.
void read_paper_settings(Settings& settings, Machine& machine);

}  // namespace plotline
