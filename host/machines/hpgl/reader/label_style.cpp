#include "host/machines/hpgl/reader/label_style.hpp"

#include "common/lettering/plotter_letters.hpp"
#include "common/machine/hpgl_settings.hpp"

namespace plotline::machines::hpgl {
namespace {

Point share_of_diagonal(Point percent, const Frame& frame) {
    return Point{percent.x * frame.diagonal().x, percent.y * frame.diagonal().y} / 100;
}

}  // namespace

bool LabelStyle::set(const Instruction& instruction) {
    const bool has_pair = instruction.numbers.size() >= 2;
    const Point pair{instruction.number(0, 0), instruction.number(1, 0)};
    const int whole = static_cast<int>(pair.x);
    if (instruction.is("SI SR")) {
        size_is_relative_ = instruction.is("SR");
        size_ = has_pair ? pair : size_is_relative_ ? LabelStyle{}.size_ : Point{0.19, 0.27};
    } else if (instruction.is("DI DR")) {
        direction_is_relative_ = instruction.is("DR");
        direction_ = has_pair && pair != Point{} ? pair : Point{1, 0};
    } else if (instruction.is("SL")) {
        slant_ = pair.x;
    } else if (instruction.is("LO")) {
        const int origin = instruction.numbers.empty() ? 1 : whole;
        if (origin < 1 || origin > 21 || origin % 10 == 0) return false;
        origin_ = origin;
    } else if (instruction.is("ES")) {
        extra_space_ = pair;
    } else if (instruction.is("DV")) {
        if (whole < 0 || whole > 3) return false;
        path_ = whole;
        feeds_backwards_ = pair.y == 1;
    } else if (instruction.is("CS CA")) {
        sets_.at(instruction.is("CA") ? 1 : 0) = whole;
    } else {
        uses_alternate_ = instruction.is("SA");
    }
    return true;
}

Affine LabelStyle::turn(const Frame& frame) const {
    const Point along =
        unit(direction_is_relative_ ? share_of_diagonal(direction_, frame) : direction_);
    return frame.turn() * Affine{along.x, along.y, -along.y, along.x};
}

Affine LabelStyle::size(const Frame& frame) const {
    const Point units =
        size_is_relative_ ? share_of_diagonal(size_, frame) : size_ * (10 * hpgl_units_per_mm);
    return Affine::scaling(units.x, units.y);
}

Affine LabelStyle::upright_box(const Frame& frame) const {
    return turn(frame) * size(frame);
}

Affine LabelStyle::slanted_box(const Frame& frame) const {
    return turn(frame) * Affine{1, 0, slant_, 1} * size(frame);
}

Point LabelStyle::step(int quarter_turns, double extra) const {
    const Point way = Affine::rotation(-90.0 * quarter_turns).vector({1 + extra, 0});
    return {way.x * lettering::plotter_cell.x, way.y * lettering::plotter_cell.y};
}

Point LabelStyle::advance() const {
    return step(path_, extra_space_.x);
}

Point LabelStyle::line_feed() const {
    return step(path_ + (feeds_backwards_ ? 3 : 1), extra_space_.y);
}

/// LO numbers nine places on the line's outline, upwards from its lower left. Ten more is the same
/// place, but half a letter away.
Point LabelStyle::line_offset(std::size_t letters) const {
    const int column = (origin_ % 10 - 1) / 3;
    const int row = (origin_ % 10 - 1) % 3;
    const Point margin = origin_ / 10 == 1 ? Point{1.0 - column, 1.0 - row} / 2 : Point{};
    const Point to_last = advance() * (static_cast<double>(letters) - 1);
    const Point extent = Point{1, 1} + (path_ % 2 == 0 ? to_last : Point{});
    return margin - Point{extent.x * column, extent.y * row} / 2;
}

}  // namespace plotline::machines::hpgl
