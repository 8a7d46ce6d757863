#include "firmware-sim/dialects/grbl/arc.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace plotline::sim::grbl {

Status Arc::find_centre(Block& block, float unit) {
    const float x = to[first_axis] - from[first_axis];
    const float y = to[second_axis] - from[second_axis];
    if (const std::optional<float> word = block.take('R')) {
        if (from == to) return Status::invalid_target;
        const float radius = *word * unit;
        const float height_squared = 4 * radius * radius - x * x - y * y;
        if (height_squared < 0 || (x == 0 && y == 0)) return Status::arc_radius;
        const float side = clockwise == (radius < 0) ? 1 : -1;
        const float height = side * std::sqrt(height_squared) / std::hypot(x, y);
        i = (x - y * height) / 2;
        j = (y + x * height) / 2;
        return Status::ok;
    }
    const Floats offsets{block.has('I') ? 1.0F : 0, block.has('J') ? 1.0F : 0,
                         block.has('K') ? 1.0F : 0};
    if (offsets[first_axis] + offsets[second_axis] == 0) return Status::no_offsets_in_plane;
    i = block.take(static_cast<char>('I' + first_axis)).value_or(0) * unit;
    j = block.take(static_cast<char>('I' + second_axis)).value_or(0) * unit;
    block.take(static_cast<char>('I' + 3 - first_axis - second_axis));
    const float radius = std::hypot(i, j);
    const float mismatch = std::abs(std::hypot(x - i, y - j) - radius);
    return mismatch > std::clamp(0.001F * radius, 0.005F, 0.5F) ? Status::invalid_target
                                                                : Status::ok;
}

std::vector<Floats> Arc::chords(float tolerance) const {
    constexpr float no_angle = 5e-7F;
    constexpr float turn = 2 * std::numbers::pi_v<float>;
    constexpr float most_chords = 65535;
    const float centre_x = from[first_axis] + i;
    const float centre_y = from[second_axis] + j;
    const float end_x = to[first_axis] - centre_x;
    const float end_y = to[second_axis] - centre_y;
    float sweep = std::atan2(-i * end_y + j * end_x, -i * end_x - j * end_y);
    if (clockwise ? sweep >= -no_angle : sweep <= no_angle) sweep += clockwise ? -turn : turn;

    const float radius = std::hypot(i, j);
    const float half_chord_squared = tolerance * (2 * radius - tolerance);
    const float exact =
        half_chord_squared > 0 ? std::abs(sweep) * radius / 2 / std::sqrt(half_chord_squared) : 0;
    const int count = static_cast<int>(std::min(exact, most_chords));
    std::vector<Floats> ends;
    for (int index = 1; index < count; ++index) {
        const float share = static_cast<float>(index) / static_cast<float>(count);
        const std::size_t third = 3 - first_axis - second_axis;
        Floats& end = ends.emplace_back();
        end[first_axis] = centre_x - i * std::cos(sweep * share) + j * std::sin(sweep * share);
        end[second_axis] = centre_y - i * std::sin(sweep * share) - j * std::cos(sweep * share);
        end[third] = from[third] + (to[third] - from[third]) * share;
    }
    ends.push_back(to);
    return ends;
}

}  // namespace plotline::sim::grbl
