#include "host/machines/gcode/writer/stroke_cutter.hpp"

#include <utility>

namespace plotline::machines::gcode {

StrokeCutter::StrokeCutter(Segmenter segmenter, std::span<const Path> strokes)
    : segmenter_(std::move(segmenter)), unordered_(strokes) {}

std::span<const Move> StrokeCutter::next() {
    if (taken_ + 1 == batch_.starts.size()) {
        constexpr std::size_t batches_ahead = 4;
        while (ordered_.size() < batches_ahead && !unordered_.empty()) order_batch();
        batch_ = ordered_.front().get();
        ordered_.pop_front();
        taken_ = 0;
    }
    const std::size_t first = batch_.starts[taken_++];
    return std::span(batch_.moves).subspan(first, batch_.starts[taken_] - first);
}

StrokeCutter::Batch StrokeCutter::cut_all(Segmenter segmenter, std::span<const Path> strokes) {
    Batch batch;
    for (const Path& stroke : strokes) {
        const std::vector<Move>& moves = segmenter.cut(stroke);
        batch.moves.insert(batch.moves.end(), moves.begin(), moves.end());
        batch.starts.push_back(batch.moves.size());
    }
    return batch;
}

void StrokeCutter::order_batch() {
    constexpr std::size_t segments_in_a_batch = 1500;
    constexpr std::size_t curves_worth_a_thread = 200;
    std::size_t count = 0;
    std::size_t curves = 0;
    for (std::size_t segments = 0; count < unordered_.size() && segments < segments_in_a_batch;) {
        for (const Segment& segment : unordered_[count++].segments) {
            ++segments;
            curves += std::holds_alternative<Line>(segment) ? 0 : 1;
        }
    }
    const std::launch policy = curves < curves_worth_a_thread
                                   ? std::launch::deferred
                                   : std::launch::async | std::launch::deferred;
    ordered_.push_back(std::async(policy, cut_all, segmenter_, unordered_.first(count)));
    unordered_ = unordered_.subspan(count);
}

}  // namespace plotline::machines::gcode
