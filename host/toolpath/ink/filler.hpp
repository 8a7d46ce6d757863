// Covers areas with ink, wholly or as a tone, without going over their edges.
#pragma once

#include "host/toolpath/ink/ink.hpp"
#include "host/toolpath/ink/polygons.hpp"

namespace plotline::ink {

class Filler {
public:
    Filler(const Options& options, double precision) : options_(options), precision_(precision) {}

    /// As the fill option says. `tone` runs from 0, like the paper, to 1.
    [[nodiscard]] std::vector<Path> fill(const Polygons& area, double tone, double pen);

    /// In passes that follow the edges of a stroke, which is `width` across.
    [[nodiscard]] std::vector<Path> widen(const Polygons& area, double width, double pen);

    /// Past a limit the two above only add up what they would draw. This then throws InputError.
    void check_size(const std::string& name) const;

private:
    [[nodiscard]] bool add_to_total(double length, double lines);
    [[nodiscard]] bool too_large() const;
    void add_tone(const Polygons& island, double spacing, double pen,
                  std::vector<Path>& strokes) const;
    [[nodiscard]] Polygons add_rim(const Polygons& island, double pen,
                                   std::vector<Path>& strokes) const;

    const Options& options_;
    double precision_;
    double length_ = 0;
    double lines_ = 0;
};

}  // namespace plotline::ink
