// Dashed and dotted lines: LT, and patterns of the file's own from UL.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "host/machines/hpgl/reader/frame.hpp"
#include "host/machines/hpgl/reader/sheet.hpp"

namespace plotline::machines::hpgl {

class LineType {
public:
    /// Takes LT and UL. False if the parameters are impossible.
    [[nodiscard]] bool set(const Instruction& instruction);

    /// The pattern runs on from one segment to the next, until `restart`.
    void draw(const Segment& segment, const Frame& frame, Sheet& sheet);
    void restart() { phase_ = 0; }

    /// As a stroke of its own.
    void draw(const Path& path, const Frame& frame, Sheet& sheet);

private:
    /// Dash, gap, dash, gap..., as shares of the whole.
    using Pattern = std::vector<double>;

    [[nodiscard]] bool define(const std::vector<double>& given);
    [[nodiscard]] const Pattern& pattern() const;
    void draw_dashes(const Segment& segment, double first, double repeats, Sheet& sheet) const;

    std::optional<int> type_;  ///< Nothing for solid lines. Below zero, it is fitted to each line.
    std::optional<int> previous_;
    double length_ = 4;  ///< Percent of the way from P1 to P2, or millimetres.
    bool length_in_mm_ = false;
    double phase_ = 0;  ///< The share of the pattern that has been drawn.
    std::map<int, Pattern> own_patterns_;
};

}  // namespace plotline::machines::hpgl
