// Turns a mark into what people want to know: how far, how long still, and where.
#pragma once

#include "host/model/job.hpp"

namespace plotline {

struct Progress {
    double fraction = 0;  ///< Of the plot's time.
    double seconds_left = 0;
    std::size_t pass = 0;
    Point position;  ///< Where the ink ends.
};

[[nodiscard]] Progress progress_at(const Plot& plot, const Timeline& timeline,
                                   PlotPosition ink_end);

/// Such as "45 s", "12 min 5 s" or "3 h 20 min".
[[nodiscard]] std::string format_duration(double seconds);

}  // namespace plotline
