#include "firmware-sim/dialects/hpgl/graphics.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace plotline::sim::hpgl {
namespace {

constexpr double default_chord_degrees = 5;

/// `names` is a list such as "PU PD".
bool is_among(std::string_view name, std::string_view names) {
    return name.size() == 2 && names.find(name) != std::string_view::npos;
}

std::string whole(Point point) {
    return fmt::format("{},{}", std::lround(point.x), std::lround(point.y));
}

}  // namespace

Graphics::Graphics(const Machine& machine, Carriage& carriage, Mechanism& mechanism)
    : machine_(machine),
      carriage_(carriage),
      mechanism_(mechanism),
      model_(machine.hpgl.models.empty() ? "HP-GL" : machine.hpgl.models.front()),
      default_points_(machine.hpgl.scaling_points) {
    const Point units = machine.motors.steps_per_mm;
    limits_ =
        (Affine::scaling(units.x, units.y) * machine.travel.to_device())(machine.travel.bed());
    initialize();
}

void Graphics::initialize() {
    set("DF", {});
    scaling_points_ = default_points_;
    turned_ = false;
    fault_ = Fault::none;
    initialized_ = true;
    begin_points("PU");
}

void Graphics::fail(Fault fault) {
    if (fault_ == Fault::none) fault_ = fault;
}

void Graphics::forget_commanded_position() {
    const Point units = machine_.motors.steps_per_mm;
    position_ = Affine::scaling(units.x, units.y)(mechanism_.position());
}

bool Graphics::takes_points(std::string_view name) {
    return is_among(name, "PU PD PA PR");
}

void Graphics::begin_points(std::string_view name) {
    if (name == "PA" || name == "PR") {
        relative_ = name == "PR";
    } else {
        pen_down_ = name == "PD";
        if (!pen_down_) tenths_drawn_ = 0;
        set_pen(pen_down_);
    }
}

void Graphics::go_to(Point given, Time now) {
    const double largest = machine_.hpgl.answers ? 32'767 : 8'388'607;
    if (std::max(std::abs(given.x), std::abs(given.y)) > largest) return fail(Fault::range);
    if (!user_units_) given = {std::floor(given.x), std::floor(given.y)};
    line(relative_ ? position_ + scaling().vector(given) : scaling()(given), now);
    letters_.set_margin();
}

std::optional<std::string> Graphics::execute(std::string_view name, std::span<const double> numbers,
                                             Time now) {
    if (name[0] == 'O') return answer(name);
    if (name == "IN") {
        initialize();
    } else if (is_among(name, "CI AA AR EA ER")) {
        shape(name, numbers, now);
    } else if (is_among(name, "DF SP IP SC")) {
        set(name, numbers);
    } else if (name == "VS") {
        set_speed(numbers);
    } else if (name == "PS") {
        if (counts(numbers, 1, 1)) choose_sheet(numbers[0]);
    } else if (is_among(name, "PG AF AH FR") && !machine_.paper.feed.empty()) {
        begin_points("PU");
        mechanism_.add({.kind = Action::Kind::wait, .seconds = machine_.paper.feed_time});
    } else if (name == "RO") {
        turned_ = !numbers.empty() && numbers[0] == 90;
    } else if (is_among(name, "LT CP SI SR DI DR SL CS CA SS SA")) {
        set_style(name, numbers, now);
    } else if (!is_among(name, "DC DP EW FT IM IW PT RA RR SM TL UC WG XT YT AF AH AP EC VA VN")) {
        fail(Fault::unknown);
    }
    return std::nullopt;
}

std::optional<std::string> Graphics::answer(std::string_view name) {
    if (name == "OS") {
        // Roland's manual has the flat bed's "ready" both set and always clear. This is the harder.
        const bool ready = machine_.hpgl.paper_lever && !lever_up;
        const int status = (pen_down_ ? 1 : 0) + (std::exchange(initialized_, false) ? 8 : 0) +
                           (ready ? 16 : 0) + (fault_ == Fault::none ? 0 : 32);
        return std::to_string(status);
    }
    if (name == "OA") forget_commanded_position();
    if (name == "OA" || name == "OC") {
        return whole(turn().inverse()(position_)) + (pen_down_ ? ",1" : ",0");
    }
    if (name == "OE") return std::to_string(static_cast<int>(std::exchange(fault_, Fault::none)));
    if (name == "OI") return model_;
    if (name == "OF") return "40,40";
    if (name == "OP") return whole(scaling_points_.min) + ',' + whole(scaling_points_.max);
    if (name == "OW" || (name == "OH" && model_ != "7470A")) {
        const Box limits = turn().inverse()(limits_);
        return whole(limits.min) + ',' + whole(limits.max);
    }
    fail(Fault::unknown);
    return std::nullopt;
}

bool Graphics::counts(std::span<const double> numbers, std::size_t least, std::size_t most) {
    if (numbers.size() < least || numbers.size() > most) fail(Fault::parameter_count);
    return numbers.size() >= least;
}

void Graphics::set(std::string_view name, std::span<const double> numbers) {
    if (name == "DF") {
        relative_ = false;
        user_units_.reset();
        set_speed({});
        letters_ = {};
        line_type_.reset();
        pattern_percent_ = usual_pattern_percent;
    } else if (name == "SP") {
        const double slot = numbers.empty() ? 0 : numbers[0];
        if (slot < 0 || slot > machine_.pen.slots) return fail(Fault::range);
        mechanism_.add({.kind = Action::Kind::select, .slot = static_cast<int>(slot)});
    } else if (numbers.empty()) {
        if (name == "IP") scaling_points_ = default_points_;
        if (name == "SC") user_units_.reset();
    } else if (counts(numbers, 4, 4)) {
        const Box given = name == "IP" ? Box{{numbers[0], numbers[1]}, {numbers[2], numbers[3]}}
                                       : Box{{numbers[0], numbers[2]}, {numbers[1], numbers[3]}};
        if (given.width() == 0 || given.height() == 0) return fail(Fault::range);
        if (name == "IP") scaling_points_ = given;
        if (name == "SC") user_units_ = given;
    }
}

void Graphics::set_speed(std::span<const double> numbers) {
    const HpglSettings& hpgl = machine_.hpgl;
    const double too_fast = model_ == "7470A" ? 97 : 128;
    if (!numbers.empty() && (numbers[0] < 0 || numbers[0] >= too_fast)) return fail(Fault::range);
    draw_ = machine_.motion.draw;
    if (hpgl.top_speed == 0) return;
    draw_.speed = hpgl.top_speed;
    if (numbers.empty()) return;
    double speed = numbers[0] * 10;
    if (hpgl.speed_step > 0) speed = std::round(speed / hpgl.speed_step) * hpgl.speed_step;
    draw_.speed = std::min(std::max(speed, 3.8), hpgl.top_speed);
    if (hpgl.slowed_acceleration > 0) draw_.acceleration = hpgl.slowed_acceleration;
}

/// PS chooses between a small sheet and the large one that has a side in common with it. Only a
/// switch chooses between metric and US sheets.
void Graphics::choose_sheet(double paper_size) {
    constexpr int first_small = 4;
    if (paper_size < 0 || paper_size >= 128) return fail(Fault::range);
    const auto is_a_side = [sides = limits_.size()](double length) {
        return length == std::round(sides.x) || length == std::round(sides.y);
    };
    for (const HpglSheet& sheet : machine_.hpgl.sheets) {
        if ((sheet.paper_size < first_small) != (paper_size < first_small)) continue;
        if (!is_a_side(sheet.limits.x) && !is_a_side(sheet.limits.y)) continue;
        limits_ = {limits_.min, limits_.min + sheet.limits};
        scaling_points_ = default_points_ = sheet.scaling_points;
        return;
    }
}

void Graphics::set_style(std::string_view name, std::span<const double> numbers, Time now) {
    const double first = numbers.empty() ? 0 : numbers[0];
    const bool has_set = (first >= 0 && first <= 9 && first != 5) || (first >= 30 && first <= 39);
    if (is_among(name, "CS CA") && !has_set) return fail(Fault::character_set);
    const auto is_too_large = [](double number) { return number < -128 || number >= 128; };
    const bool has_pair = numbers.size() >= 2;
    if (std::ranges::any_of(numbers, is_too_large) ||
        (is_among(name, "DI DR") && has_pair && first == 0 && numbers[1] == 0)) {
        return fail(Fault::range);
    }
    if (name == "LT") return set_line_type(numbers);
    if (name != "CP") return letters_.set(name, numbers);
    if (has_pair) {
        const Point step = letters_.skip(first, numbers[1], scaling_points_.size());
        return vector(position_ + turn().vector(step), pen_down_, now);
    }
    for (const char control : {'\r', '\n'}) letter(control, now);
}

/// Clockwise, as the 7475A turns a small sheet.
Affine Graphics::turn() const {
    return turned_ ? Affine::translation({0, limits_.max.y}) * Affine::rotation(-90) : Affine{};
}

Affine Graphics::scaling() const {
    if (!user_units_) return turn();
    return turn() * Affine::translation(scaling_points_.min) *
           Affine::scaling(scaling_points_.width() / user_units_->width(),
                           scaling_points_.height() / user_units_->height()) *
           Affine::translation(-user_units_->min);
}

void Graphics::shape(std::string_view name, std::span<const double> numbers, Time now) {
    const std::size_t needed = name == "CI" ? 1 : name[0] == 'E' ? 2 : 3;
    if (!counts(numbers, needed, needed + 1)) return;
    const double chord = numbers.size() > needed ? numbers[needed] : default_chord_degrees;
    const Point from = position_;
    const bool was_down = pen_down_;
    if (name == "CI") {
        vector(from + scaling().vector({numbers[0], 0}), false, now);
        pen_down_ = true;
        arc(from, 360, chord, now);
        pen_down_ = was_down;
        return vector(from, false, now);
    }
    const Point given{numbers[0], numbers[1]};
    const Point point = name[1] == 'R' ? from + scaling().vector(given) : scaling()(given);
    if (name[0] == 'A') return arc(point, std::clamp(numbers[2], -360.0, 360.0), chord, now);
    for (const Point corner : {Point{point.x, from.y}, point, Point{from.x, point.y}, from}) {
        vector(corner, true, now);
    }
    set_pen(was_down);
}

void Graphics::arc(Point centre, double degrees, double chord_degrees, Time now) {
    const Affine map = scaling();
    const Point radius = map.inverse().vector(position_ - centre);
    const double chords =
        std::ceil(std::abs(degrees) / std::clamp(std::abs(chord_degrees), 0.5, 180.0));
    for (int chord = 1; chord <= chords; ++chord) {
        line(centre + map.vector(Affine::rotation(degrees * chord / chords)(radius)), now);
    }
}

}  // namespace plotline::sim::hpgl
