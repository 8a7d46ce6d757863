// The coordinate systems of HP-GL: user units (SC) between two points (IP), on turned axes (RO).
#pragma once

#include <optional>

#include "common/geometry/affine.hpp"
#include "host/machines/hpgl/reader/scanner.hpp"

namespace plotline::machines::hpgl {

class Frame {
public:
    /// Both in plotter units: what the plotter reaches, and its own P1 and P2.
    Frame(const Box& limits, const Box& scaling_points);

    /// Takes IP, IR, SC and RO. False if the parameters are impossible.
    [[nodiscard]] bool set(const Instruction& instruction);
    void stop_scaling() { scale_.clear(); }

    /// To the plotter's own units, from the file's present ones and from its turned axes.
    [[nodiscard]] Affine from_user() const { return turn_ * scaling(); }
    [[nodiscard]] const Affine& turn() const { return turn_; }

    /// From P1 to P2.
    [[nodiscard]] Point diagonal() const { return p2_ - p1_; }

    [[nodiscard]] bool has_own_points() const { return points_given_; }

    /// True if user units hang on a P1 and P2 that the file has not given.
    [[nodiscard]] bool guesses() const {
        return scale_.size() >= 4 && !points_given_ && !by_factors();
    }

private:
    [[nodiscard]] Affine scaling() const;
    [[nodiscard]] bool by_factors() const { return scale_.size() > 4 && scale_[4] == 2; }
    [[nodiscard]] bool set_points(const Instruction& instruction);

    Box limits_;
    Box default_points_;
    Affine turn_;
    Point p1_, p2_;
    bool points_given_ = false;
    std::vector<double> scale_;  ///< The parameters of SC.
};

}  // namespace plotline::machines::hpgl
