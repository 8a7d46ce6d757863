#include "host/machines/hpgl/reader/frame.hpp"

namespace plotline::machines::hpgl {

Frame::Frame(const Box& limits, const Box& scaling_points)
    : limits_(limits),
      default_points_(scaling_points),
      p1_(scaling_points.min),
      p2_(scaling_points.max) {}

bool Frame::set(const Instruction& instruction) {
    const std::vector<double>& given = instruction.numbers;
    if (instruction.is("IP IR")) return set_points(instruction);
    if (instruction.is("RO")) {
        const double degrees = instruction.number(0, 0);
        if (std::fmod(degrees, 90) != 0) return false;
        // The turned axes start from the corner that keeps the sheet positive.
        const Affine rotation = Affine::rotation(degrees);
        const Point corner = rotation.inverse()(limits_).min - limits_.min;
        turn_ = rotation * Affine::translation(corner);
        return points_given_ || set_points({"IP"});
    }
    if (!given.empty()) {
        if (given.size() < 4) return false;
        const bool factors = instruction.number(4, 0) == 2;
        const Point size{given[1] - (factors ? 0 : given[0]), given[3] - (factors ? 0 : given[2])};
        constexpr double smallest = 1e-9;
        if (std::min(std::abs(size.x), std::abs(size.y)) < smallest) return false;
    }
    scale_ = given;
    return true;
}

bool Frame::set_points(const Instruction& instruction) {
    const std::vector<double>& given = instruction.numbers;
    if (given.size() % 2 != 0) return false;
    points_given_ = !given.empty();
    if (given.empty()) {
        const Box points = turn_.inverse()(default_points_);
        p1_ = points.min;
        p2_ = points.max;
        return true;
    }
    const Point unit = instruction.is("IR") ? turn_.inverse()(limits_).size() / 100 : Point{1, 1};
    const Point size = diagonal();
    p1_ = {given[0] * unit.x, given[1] * unit.y};
    p2_ = given.size() >= 4 ? Point{given[2] * unit.x, given[3] * unit.y} : p1_ + size;
    if (std::abs(p2_.x - p1_.x) < 1) p2_.x = p1_.x + 1;
    if (std::abs(p2_.y - p1_.y) < 1) p2_.y = p1_.y + 1;
    return true;
}

Affine Frame::scaling() const {
    if (scale_.empty()) return {};
    Point factor{scale_[1], scale_[3]};
    Point corner = p1_;
    if (!by_factors()) {
        const Point size{scale_[1] - scale_[0], scale_[3] - scale_[2]};
        factor = {diagonal().x / size.x, diagonal().y / size.y};
        if (scale_.size() > 4 && scale_[4] == 1) {
            // Square units, with the spare room shared out as the last two parameters say.
            const double least = std::min(std::abs(factor.x), std::abs(factor.y));
            factor = {std::copysign(least, factor.x), std::copysign(least, factor.y)};
            const Point share =
                scale_.size() > 6 ? Point{scale_[5], scale_[6]} / 100 : Point{0.5, 0.5};
            corner = corner + Point{(diagonal().x - size.x * factor.x) * share.x,
                                    (diagonal().y - size.y * factor.y) * share.y};
        }
    }
    return Affine::translation(corner) * Affine::scaling(factor.x, factor.y) *
           Affine::translation({-scale_[0], -scale_[2]});
}

}  // namespace plotline::machines::hpgl
