// Puts the ops of a .steps file back in a buffer, from any position.
#pragma once

#include "host/machines/step/files/steps_file.hpp"
#include "host/machines/step/stream/block.hpp"
#include "host/machines/step/stream/encoder.hpp"

namespace plotline::machines::step {

/// Positions count along the straight lines between the ends of the file's blocks.
class Replayer {
public:
    /// Draws from `from` up to the stroke numbered `end`. The file, whose
    /// ops have been checked, and the buffer must outlive this. If `machine` has lower limits than
    /// the file's, the steps are slowed to suit; they are never hastened. A file has only
    /// full lifts: if `machine` has `pen.clear`, the hops between strokes are made afresh.
    Replayer(const FileContents& file, const Machine& machine, PlotPosition from, std::size_t end,
             OpBuffer& op_buffer);

    /// False, and writes nothing, once it is done.
    bool write_more();

private:
    void begin_stroke();
    void replace_hop();
    [[nodiscard]] StoredOp next_op();
    [[nodiscard]] double length_of(const StoredOp& block) const;
    void write_block(const StoredOp& block);

    OpBuffer& op_buffer_;
    Encoder encoder_;
    PenLift pen_;
    Affine to_bed_;
    double draw_factor_;
    double travel_factor_;

    std::string_view ops_;
    stepping::LatticePoint at_;  ///< Where the ops that have been read end.
    PlotPosition ink_end_;
    std::size_t end_;
    bool begun_ = false;
    bool drawing_ = false;
    std::vector<stepping::Run> runs_;
};

}  // namespace plotline::machines::step
