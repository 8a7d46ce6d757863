#include "firmware-sim/dialects/hpgl/character_generator.hpp"

#include <utility>

#include "common/lettering/plotter_letters.hpp"

namespace plotline::sim::hpgl {

void CharacterGenerator::set(std::string_view name, std::span<const double> numbers) {
    const double first = numbers.empty() ? 0 : numbers[0];
    const bool has_pair = numbers.size() >= 2;
    if (name == "SI" || name == "SR") {
        size_in_percent_ = name == "SR";
        size_ = size_in_percent_ ? CharacterGenerator{}.size_ : Point{0.19, 0.27};
        if (has_pair) size_ = {first, numbers[1]};
    } else if (name == "DI" || name == "DR") {
        run_in_percent_ = name == "DR";
        run_ = has_pair ? Point{first, numbers[1]} : Point{1, 0};
        set_margin();
    } else if (name == "SL") {
        slant_ = first;
    } else if (name == "CS" || name == "CA") {
        sets_.at(name == "CS" ? 0 : 1) = static_cast<int>(first);
    } else {
        selected_ = name == "SS" ? 0 : 1;
    }
}

Point CharacterGenerator::to_units(Point in_letters, double slant, Point p1_to_p2) const {
    constexpr double units_per_cm = 400;
    const Affine percent = Affine::scaling(p1_to_p2.x / 100, p1_to_p2.y / 100);
    const Point size = size_in_percent_ ? percent(size_) : size_ * units_per_cm;
    const Point along = unit(run_in_percent_ ? percent(run_) : run_);
    const double height = in_letters.y * size.y;
    return along * (in_letters.x * size.x + slant * height) + Point{-along.y, along.x} * height;
}

Point CharacterGenerator::skip(double cells, double lines, Point p1_to_p2) {
    const Point sideways = to_units({cells * lettering::plotter_cell.x, 0}, 0, p1_to_p2);
    from_margin_ = from_margin_ + sideways;
    return sideways + to_units({0, lines * lettering::plotter_cell.y}, 0, p1_to_p2);
}

CharacterGenerator::Character CharacterGenerator::take(char byte, Point p1_to_p2) {
    constexpr char shift_out = 14;
    constexpr char shift_in = 15;
    switch (byte) {
        case '\b': return {.end = skip(-1, 0, p1_to_p2)};
        case '\n': return {.end = skip(0, -1, p1_to_p2)};
        case '\v': return {.end = skip(0, 1, p1_to_p2)};
        case '\r': return {.end = -std::exchange(from_margin_, {})};
        case shift_out: selected_ = 1; return {};
        case shift_in: selected_ = 0; return {};
        default: break;
    }
    const auto code = static_cast<unsigned char>(byte & 127);  // The plotter takes seven bits.
    if (code < ' ' || code == 127) return {};
    lettering::PlotterLetter shape =
        lettering::plotter_letter(sets_.at(selected_), code).value_or(lettering::PlotterLetter{});
    for (std::vector<Point>& stroke : shape.strokes) {
        for (Point& point : stroke) point = to_units(point, slant_, p1_to_p2);
    }
    return {std::move(shape.strokes), skip(shape.is_accent ? 0 : 1, 0, p1_to_p2)};
}

}  // namespace plotline::sim::hpgl
