// How long a plot takes whose pens differ, or which fetches or dips them.
#pragma once

#include "host/machines/itinerary.hpp"

namespace plotline::machines {

/// `plot` is the itinerary's, as the carriage follows it.
[[nodiscard]] Timeline time_itinerary(const Plot& plot, const Itinerary& itinerary);

}  // namespace plotline::machines
