#include "host/machines/hpgl/batches.hpp"

#include <utility>

#include "host/motion/plan.hpp"

namespace plotline::machines::hpgl {
namespace {

constexpr double longest_batch = 0.5;  // Seconds of motion. Longer vectors are cut to this too.
constexpr double longest_transfer = 0.3;
constexpr std::size_t longest_move_text = 20;
constexpr double letter_seconds = 0.3;

/// Two batches must fit the buffer without tripping a handshake, which would also hold back the
/// escape sequences that ask after a paused plotter or stop it.
std::size_t most_batch_bytes(const Machine& machine) {
    constexpr std::size_t room_for_queries = 8;
    const std::size_t kept_free = machine.serial.flow == FlowControl::none ? 0 : handshake_room;
    return std::min((machine.hpgl.buffer - kept_free) / 2 - room_for_queries,
                    static_cast<std::size_t>(longest_transfer * machine.serial.baud / 10));
}

}  // namespace

PlotterState::PlotterState(const Machine& machine) {
    set_speed(slowed_speed(machine), machine);
}

void PlotterState::set_speed(std::optional<double> speed, const Machine& machine) {
    constexpr double slowest = 3.8;
    const HpglSettings& hpgl = machine.hpgl;
    draw = machine.motion.draw;
    if (hpgl.top_speed == 0) return;
    if (speed && hpgl.speed_step > 0) *speed -= std::remainder(*speed, hpgl.speed_step);
    draw.speed = std::min(std::max(speed.value_or(hpgl.top_speed), slowest), hpgl.top_speed);
    if (speed && hpgl.slowed_acceleration > 0) draw.acceleration = hpgl.slowed_acceleration;
}

Directive pen_choice(int slot) {
    return {0, "SP" + std::to_string(slot) + ";\n"};
}

Batches::Batches(const Machine& machine, PlotterState& state, std::span<const Path> strokes,
                 std::span<const Directive> directives, Cursor from)
    : machine_(machine),
      state_(state),
      strokes_(strokes),
      directives_(directives),
      to_units_(to_plotter_units(machine)),
      most_bytes_(most_batch_bytes(machine)),
      queued_(from),
      taken_(from),
      parsed_(from) {}

Batches::Batches(const Machine& machine, PlotterState& state, Point target)
    : Batches(machine, state, {}, {}, {}) {
    queued_position_ = to_units_.inverse()(state.position.exact());
    add_vector(target, false, 0);
}

bool Batches::next(Batch& batch) {
    batch.text.clear();
    batch.commands.clear();
    batch.seconds = 0;
    points_in_line_ = 0;
    while (!items_.empty() || refill()) {
        const Item& item = items_.front();
        Batch::Command command = cost_of(item);
        const double seconds = command.pen_seconds + command.seconds;
        const std::size_t bytes = item.directive ? item.directive->text.size() : longest_move_text;
        if (!batch.commands.empty() &&
            (batch.seconds + seconds > longest_batch || batch.text.size() + bytes > most_bytes_)) {
            break;
        }
        // The plotter reads on as soon as it has begun a vector.
        if (command.seconds > 0 || command.pen_seconds > 0) parsed_ = taken_;
        take(item, batch);
        command.text_end = batch.text.size();
        batch.commands.push_back(command);
        batch.seconds += seconds;
        items_.pop_front();
    }
    batch.parsed = parsed_;
    batch.end = taken_;
    return !batch.commands.empty();
}

bool Batches::refill() {
    if (queued_.directive < directives_.size() &&
        directives_[queued_.directive].before_stroke <= queued_.ink_end.stroke) {
        const Directive& directive = directives_[queued_.directive++];
        if (directive.strokes > 0) {
            queued_.ink_end = {
                std::min(directive.before_stroke + directive.strokes, strokes_.size()), 0};
        }
        Item item{.to = state_.position, .directive = &directive, .after = queued_};
        if (const auto place = numbers_of(directive.text);
            directive.is_label() && place.size() == 2) {
            item.to = nearest_plotter_point({place[0], place[1]});
        }
        items_.push_back(item);
    } else if (queued_.ink_end.stroke < strokes_.size()) {
        add_stroke(strokes_[queued_.ink_end.stroke]);
    }
    return !items_.empty();
}

void Batches::add_stroke(const Path& stroke) {
    const double tolerance = 0.5 / machine_.motors.steps_per_mm.x;
    const double from = queued_.ink_end.along;
    queued_position_ = to_units_.inverse()(state_.position.exact());
    bool begun = false;
    double along = 0;
    Point before = start(stroke);
    for (const Segment& segment : stroke.segments) {
        chords_.clear();
        flatten(segment, tolerance, chords_);
        // Positions count along the curve, which is a little longer than its chords.
        double stretch = 1;
        if (chords_.size() > 1) {
            double sum = distance(before, chords_[0]);
            for (std::size_t i = 1; i < chords_.size(); ++i) {
                sum += distance(chords_[i - 1], chords_[i]);
            }
            if (sum > 0) stretch = length(segment) / sum;
        }
        for (const Point point : chords_) {
            const double span = distance(before, point) * stretch;
            if (!begun && along + span > from) {
                add_vector(lerp(before, point, (from - along) / span), false, from);
                begun = true;
            }
            along += span;
            before = point;
            if (begun) add_vector(point, true, along);
        }
    }
    if (!begun) add_vector(before, false, from);
    if (!items_.back().pen_down) items_.push_back({.to = items_.back().to, .pen_down = true});
    queued_.ink_end = {queued_.ink_end.stroke + 1, 0};
    items_.back().after = queued_;
}

void Batches::add_vector(Point to, bool pen_down, double along) {
    const double speed = (pen_down ? state_.draw : machine_.motion.travel).speed;
    const double parts = std::ceil(distance(queued_position_, to) / (speed * longest_batch));
    const double along_before = queued_.ink_end.along;
    for (int part = 1; part <= std::max(parts, 1.0); ++part) {
        const double share = part < parts ? part / parts : 1;
        const auto point = nearest_plotter_point(to_units_(lerp(queued_position_, to, share)));
        queued_.ink_end.along = along_before + (along - along_before) * share;
        if (pen_down && point == items_.back().to) continue;
        items_.push_back({.to = point, .pen_down = pen_down, .after = queued_});
    }
    queued_position_ = to;
}

double Batches::seconds_to(PlotterPoint to, bool pen_down) const {
    const Point units = machine_.motors.steps_per_mm;
    const double span =
        norm({(to.x - state_.position.x) / units.x, (to.y - state_.position.y) / units.y});
    return motion::Trapezoid(span, pen_down ? state_.draw : machine_.motion.travel).seconds();
}

/// The plotter's own letters take about as long as those that they stand for.
double Batches::label_seconds(const Item& item) const {
    const std::size_t first = taken_.ink_end.stroke;
    if (item.after.ink_end.stroke == first) {
        const std::string& text = item.directive->text;
        return letter_seconds * static_cast<double>(text.find('\x03') - text.find("LB") - 2);
    }
    const Point home = to_units_.inverse()(item.to.exact());
    Point at = home;
    double seconds = 0;
    const auto go = [&](Point to, const Limits& limits) {
        seconds += motion::Trapezoid(distance(std::exchange(at, to), to), limits).seconds();
    };
    for (const Path& stroke : strokes_.subspan(first, item.after.ink_end.stroke - first)) {
        go(start(stroke), machine_.motion.travel);
        for (const Segment& segment : stroke.segments) go(finish(segment), state_.draw);
        seconds += machine_.pen.down_delay + machine_.pen.up_delay;
    }
    go(home, machine_.motion.travel);
    return seconds;
}

Batch::Command Batches::cost_of(const Item& item) const {
    Batch::Command command{.seconds = seconds_to(item.to, item.pen_down),
                           .strokes_ended = item.after.ink_end.stroke - taken_.ink_end.stroke};
    if (item.pen_down != state_.pen_down) {
        command.pen_seconds = item.pen_down ? machine_.pen.down_delay : machine_.pen.up_delay;
    }
    if (!item.directive) return command;
    const std::string& text = item.directive->text;
    if (item.directive->is_label()) command.seconds += label_seconds(item);
    if (text.starts_with("SP") && machine_.pen.slots > 1 && text != pen_choice(state_.slot).text) {
        command.seconds += machine_.hpgl.pen_change_time;
    }
    return command;
}

void Batches::take(const Item& item, Batch& batch) {
    if (item.directive) {
        const std::string& text = item.directive->text;
        const std::vector<double> numbers = numbers_of(text);
        if (state_.pen_down) batch.text += "PU;";
        batch.text += text;
        if (text.starts_with("SP") && !numbers.empty()) state_.slot = static_cast<int>(numbers[0]);
        if (text.starts_with("VS")) {
            state_.set_speed(numbers.empty() ? std::nullopt : std::optional(numbers[0] * 10),
                             machine_);
        }
    } else if (item.pen_down && points_in_line_ % most_points_in_a_line != 0) {
        extend_move(batch.text, item.to);
    } else {
        append_move(batch.text, item.pen_down ? "PD" : "PU", item.to);
    }
    points_in_line_ = item.pen_down ? points_in_line_ + 1 : 0;
    state_.position = item.to;
    state_.pen_down = item.pen_down;
    taken_ = item.after;
}

}  // namespace plotline::machines::hpgl
