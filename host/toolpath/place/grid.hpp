// Repeats a drawing on its page, in columns and rows.
#pragma once

#include "host/toolpath/place/place.hpp"

namespace plotline::place {

/// The most curves that repeating a drawing may make.
inline constexpr std::size_t most_repeated_segments = 10'000'000;

/// Throws UsageError if so many repeats of the plot would be more than that.
void check_repeats(const Plot& plot, std::size_t repeats, std::string_view option);

/// From one repeat to the next, across and up the page, for lines with these bounds. The repeats
/// run away from the page's anchor, and come to lie `gap` apart once they are placed.
[[nodiscard]] Point grid_pitch(const Box& page, const Box& ink, const Options& options);

/// The bounds of all the repeats.
[[nodiscard]] Box grid_bounds(const Box& ink, Point pitch, const Options& options);

/// Each pass draws all its repeats, so that there are no more pen changes than before.
[[nodiscard]] Plot repeated(Plot plot, Point pitch, const Options& options);

/// The page, made larger by the repeats if they would lie off it.
[[nodiscard]] Box page_for_grid(const Box& page, const Box& ink, Point pitch,
                                const Options& options);

}  // namespace plotline::place
