#include "host/pipeline/setup/test_sheet.hpp"

#include <string>

#include "common/lettering/letters.hpp"

namespace plotline::setup {
namespace {

/// Longer than any backlash that a profile may have.
constexpr double run_up_mm = 6;

void write_centred(const std::string& text, Point centre, std::vector<Path>& strokes) {
    constexpr double cap_height = 3;
    std::vector<Path> letters;
    double width = 0;
    for (const char character : text) {
        const lettering::Letter letter =
            lettering::letter(static_cast<char32_t>(character)).value_or(lettering::Letter{});
        for (const lettering::Polyline& line : letter.strokes) {
            transform(letters.emplace_back(polyline(line)), Affine::translation({width, 0}));
        }
        width += letter.advance;
    }
    for (Path& path : letters) {
        transform(path, Affine::translation(centre) * Affine::scaling(cap_height, cap_height) *
                            Affine::translation({-width / 2, -0.5}));
        strokes.push_back(path);
    }
}

/// The pairs follow each other in the direction `along`, and their lines run `across`.
void add_vernier(Point first, Point along, Point across, double unit, std::vector<Figure>& figures,
                 std::vector<Path>& labels) {
    constexpr double spacing = 6;
    constexpr double half = 5;
    Figure outwards;
    Figure back;
    for (int pair = 0; pair <= last_vernier_pair; ++pair) {
        const Point joint = first + along * (spacing * pair);
        const Point shifted = joint + along * (pair * vernier_step / unit);
        outwards.strokes.push_back(polyline({shifted - across * half, shifted}));
        back.strokes.insert(back.strokes.begin(), polyline({joint + across * half, joint}));
        write_centred(std::to_string(pair), joint - across * (half + 4), labels);
    }
    outwards.run_up = start(outwards.strokes.front()) - along * (run_up_mm / unit);
    back.run_up = start(back.strokes.front()) + along * (run_up_mm / unit);
    figures.push_back(outwards);
    figures.push_back(back);
}

}  // namespace

std::vector<Figure> test_figures(double unit) {
    constexpr Point a{0, 0};
    constexpr Point b{test_units, 0};
    constexpr Point c{test_units, test_units};
    constexpr Point d{0, test_units};
    std::vector<Figure> figures;
    // Every corner is reached from below and from the left, so backlash shifts them all alike.
    for (const auto& [from, to] : {std::pair{a, b}, {b, c}, {d, c}, {a, d}}) {
        figures.push_back({from - Point{run_up_mm, run_up_mm} / unit, {polyline({from, to})}});
    }
    Figure labels;
    write_centred("A", {4, 4}, labels.strokes);
    add_vernier({27, 15}, {1, 0}, {0, 1}, unit, figures, labels.strokes);
    write_centred("B", {96, 4}, labels.strokes);
    write_centred("C", {96, 96}, labels.strokes);
    write_centred("D", {4, 96}, labels.strokes);
    add_vernier({16, 27}, {0, 1}, {1, 0}, unit, figures, labels.strokes);
    figures.push_back(labels);
    return figures;
}

Figure hop_row(int row) {
    constexpr int dashes = 10;
    const Point first{38, 80.0 - 12 * row};
    Figure figure{first};
    for (int dash = 0; dash < dashes; ++dash) {
        const Point from = first + Point{5.0 * dash, 0};
        figure.strokes.push_back(polyline({from, from + Point{2, 0}}));
    }
    return figure;
}

}  // namespace plotline::setup
