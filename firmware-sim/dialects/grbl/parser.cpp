#include "firmware-sim/dialects/grbl/parser.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace plotline::sim::grbl {

Status Parser::run(Block block, float arc_tolerance, Actions& actions) {
    constexpr float last_line_number = 1e7;
    if (block.take('N') > last_line_number) return Status::bad_line_number;
    Parser next = *this;
    next.set_modes(block, actions);
    Status status = next.run_immediate(block, actions);
    if (status == Status::ok) status = next.run_motion(block, arc_tolerance, actions);
    if (status == Status::ok && block.has_words_left()) status = Status::unused_words;
    if (status != Status::ok) return status;
    const std::optional<int> flow = block.command(Group::flow);
    actions.pauses = flow == 0;
    if (flow > 10) next.end_program(actions);
    *this = next;
    return Status::ok;
}

void Parser::set_modes(Block& block, Actions& actions) {
    const Parser before = *this;
    motion = block.command(Group::motion).value_or(motion);
    plane = block.command(Group::plane).value_or(plane);
    units = block.command(Group::units).value_or(units);
    distance = block.command(Group::distance).value_or(distance);
    feed_mode = block.command(Group::feed_mode).value_or(feed_mode);
    coordinates = block.command(Group::coordinates).value_or(coordinates);
    spindle = block.command(Group::spindle).value_or(spindle);
    coolant = block.command(Group::coolant).value_or(coolant);
    if (feed_mode == 930 || before.feed_mode == 930) feed = 0;
    if (const auto word = block.take('F')) feed = *word * (feed_mode == 930 ? 1 : unit());
    if (const auto word = block.take('T')) tool = static_cast<int>(*word);
    if (const auto word = block.take('Q')) tool = static_cast<int>(*word);
    if (const auto command = block.command(Group::tool_length)) {
        tool_length = command == 431 ? take_axis(block, 2).value_or(0) : 0;
    }
    if (block.command(Group::servo)) {
        block.take('P');
        actions.servo = block.take('S');
    }
    power = block.take('S').value_or(power);
    if (spindle != before.spindle || (power != before.power && spindle != 50)) {
        actions.spindle = spindle == 50 ? 0 : power;
    }
    if (coolant != before.coolant) actions.coolant = coolant == 80;
    actions.moves_offset = coordinates != before.coordinates || tool_length != before.tool_length;
}

Status Parser::run_immediate(Block& block, Actions& actions) {
    const int command = block.command(Group::immediate).value_or(0);
    Floats& place = stored[command < 300 ? 6 : 7];
    switch (command) {
        case 40:
            actions.dwell = block.take('P');
            return actions.dwell ? Status::ok : Status::missing_value;
        case 100: return store_coordinates(block, actions);
        case 280:
        case 300: {
            const std::array named{block.has('X'), block.has('Y'), block.has('Z')};
            const bool by_way_of = block.has_axes();
            if (by_way_of) actions.targets.push_back(position = take_target(block));
            for (std::size_t i = 0; i < 3; ++i) {
                if (named[i] || !by_way_of) position[i] = place[i];
            }
            actions.targets.push_back(position);
            break;
        }
        case 281:
        case 301:
            actions.writes_eeprom = place != position;
            place = position;
            break;
        case 530: return motion <= 10 ? Status::ok : Status::g53_needs_line;
        case 920:
            if (!block.has_axes()) return Status::no_axis_words;
            for (std::size_t i = 0; i < 3; ++i) {
                const std::optional<float> value = take_axis(block, i);
                if (value) {
                    g92[i] =
                        position[i] - stored[system()][i] - *value - (i == 2 ? tool_length : 0);
                }
            }
            actions.moves_offset = true;
            break;
        case 921:
            g92 = {};
            actions.moves_offset = true;
            break;
        default: break;
    }
    return Status::ok;
}

Status Parser::store_coordinates(Block& block, Actions& actions) {
    if (!block.has_axes()) return Status::no_axis_words;
    const std::optional<float> form = block.take('L');
    const std::optional<float> number = block.take('P');
    if (!form || !number) return Status::missing_value;
    if (*number > 6) return Status::bad_coordinate_system;
    if (*form != 2 && *form != 20) return Status::unsupported;
    Floats& origin = stored[*number < 1 ? system() : static_cast<std::size_t>(*number) - 1];
    const Floats before = origin;
    for (std::size_t i = 0; i < 3; ++i) {
        const std::optional<float> value = take_axis(block, i);
        if (value) origin[i] = *form == 2 ? *value : position[i] - g92[i] - *value;
    }
    actions.moves_offset = true;
    actions.writes_eeprom = origin != before;
    return Status::ok;
}

Status Parser::run_motion(Block& block, float arc_tolerance, Actions& actions) {
    if (!block.has_axes() && !block.command(Group::motion)) return Status::ok;
    if (motion == 800) return block.has_axes() ? Status::unused_axis_words : Status::ok;
    if (motion != 0 && feed == 0) return Status::no_feed;
    if (!block.has_axes()) return motion <= 10 ? Status::ok : Status::no_axis_words;

    const std::size_t first = plane == 170 ? 0 : plane == 180 ? 2 : 1;
    const std::size_t second = (first + 1) % 3;
    const bool in_plane =
        block.has(static_cast<char>('X' + first)) || block.has(static_cast<char>('X' + second));
    const Floats target = take_target(block);
    if (motion <= 10) {
        actions.targets = {target};
    } else {
        if (!in_plane) return Status::no_axis_in_plane;
        Arc arc{position, target, first, second, motion == 20};
        if (const Status status = arc.find_centre(block, unit()); status != Status::ok) {
            return status;
        }
        actions.targets = arc.chords(arc_tolerance);
    }
    if (motion != 0) {
        const Floats& end = actions.targets.front();
        const float length =
            std::hypot(end[0] - position[0], end[1] - position[1], end[2] - position[2]) *
            static_cast<float>(actions.targets.size());
        actions.feed = feed_mode == 930 ? feed * length : feed;
    }
    position = target;
    return Status::ok;
}

void Parser::end_program(Actions& actions) {
    actions.ends_program = true;
    *this = {.stored = stored,
             .position = position,
             .g92 = g92,
             .tool_length = tool_length,
             .motion = 10,
             .units = units,
             .tool = tool,
             .feed = feed,
             .power = power};
}

Floats Parser::take_target(Block& block) const {
    Floats target = position;
    for (std::size_t i = 0; i < 3; ++i) {
        const std::optional<float> value = take_axis(block, i);
        if (!value) continue;
        const bool machine_coordinates = block.command(Group::immediate) == 530;
        target[i] = *value + (machine_coordinates ? 0
                              : distance == 910   ? position[i]
                                                  : offset()[i]);
    }
    return target;
}

std::optional<float> Parser::take_axis(Block& block, std::size_t axis) const {
    const std::optional<float> word = block.take(static_cast<char>('X' + axis));
    return word ? std::optional(*word * unit()) : std::nullopt;
}

Floats Parser::offset() const {
    const Floats& origin = stored[system()];
    return {origin[0] + g92[0], origin[1] + g92[1], origin[2] + g92[2] + tool_length};
}

std::string Parser::modes(bool with_m0) const {
    return fmt::format("G{} G{} G{} G{} G{} G{} {}M{} M{} T{} F{:.0f} S{:.0f}", motion / 10,
                       coordinates / 10, plane / 10, units / 10, distance / 10, feed_mode / 10,
                       with_m0 ? "M0 " : "", spindle / 10, coolant / 10, tool, feed, power);
}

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
