// Ellipses at any slant, by Minsky's rotation in shifts and additions.
#pragma once

#include "common/stepping/follower.hpp"

namespace plotline::stepping {

class EllipseWalk {
public:
    /// The points and the sweep mean what they do in an Arc.
    EllipseWalk(FinePoint from, FinePoint to, FinePoint centre, FinePoint quarter, double sweep);

    /// Appends the steps up to this share of the sweep. At 1 the last lands on the end.
    void walk_to(double share, std::vector<Run>& runs);

private:
    Follower follower_;
    LatticePoint end_;
    Sample centre_;
    Sample spoke_;
    Sample velocity_;  ///< Half a turn of the loop ahead, which keeps the curve from drifting.
    int shift_;        ///< Each turn of the loop advances the angle by 2^-shift.
    std::int64_t turns_ = 0;
    double all_turns_;
};

}  // namespace plotline::stepping
