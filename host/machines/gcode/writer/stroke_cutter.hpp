// Fitting arcs is most of the work of writing or timing G-code, so other cores do it ahead.
#pragma once

#include <cstddef>
#include <deque>
#include <future>
#include <span>
#include <vector>

#include "host/machines/gcode/writer/moves.hpp"

namespace plotline::machines::gcode {

/// Gives the moves of each stroke in turn, as the Segmenter would. The strokes must outlive it.
class StrokeCutter {
public:
    StrokeCutter(Segmenter segmenter, std::span<const Path> strokes);

    /// They last until the next call.
    [[nodiscard]] std::span<const Move> next();

private:
    struct Batch {
        std::vector<Move> moves;
        std::vector<std::size_t> starts{0};  ///< Of each stroke's moves, and then their end.
    };

    static Batch cut_all(Segmenter segmenter, std::span<const Path> strokes);
    void order_batch();

    Segmenter segmenter_;
    std::span<const Path> unordered_;
    std::deque<std::future<Batch>> ordered_;
    Batch batch_;
    std::size_t taken_ = 0;
};

}  // namespace plotline::machines::gcode
