#include "host/pipeline/setup/bench.hpp"

#include <fmt/core.h>

#include <chrono>
#include <cmath>
#include <utility>

#include "common/base/log.hpp"
#include "common/base/text.hpp"
#include "host/job/session.hpp"
#include "host/machines/families.hpp"

namespace plotline::setup {

using namespace std::chrono_literals;

Bench::Bench(Link& link, Draft& profile, Interview& asker)
    : draft(profile), interview(asker), link_(link) {}

Bench::~Bench() {
    disconnect();
}

void Bench::disconnect() {
    interview.rest = nullptr;
    driver_.reset();
    is_awake_ = has_started_ = pen_is_on_trial_ = false;
}

const machines::SetupSupport& Bench::support() const {
    return *machines::family_of(draft.machine()).setup;
}

void Bench::connect(const Machine& machine) {
    if (driver_ && machine.toml == machine_.toml) return;
    disconnect();
    machine_ = machine;
    auto driver = machines::make_driver(link_, machine_);
    doubts_ = driver->connect(interview).warnings;
    driver_ = std::move(driver);
    interview.rest = [this] { (void)driver_->rest(50ms); };
}

bool Bench::must_start(bool needs_place) const {
    return !has_started_ && (needs_place || machines::family_of(machine_).lifts_by_z(machine_));
}

std::string Bench::waking(bool needs_place) const {
    if (!must_start(needs_place)) return {};
    std::string text = machine_.travel.homing ? "The carriage will go to its home position. " : "";
    if (machines::family_of(machine_).has_start_code(machine_)) {
        text += "The profile's start code will run. ";
    }
    return text;
}

void Bench::wake(bool needs_place) {
    const bool starts = must_start(needs_place);
    if (is_awake_ && !starts) return;
    is_awake_ = true;
    job::establish_position(
        *driver_,
        starts && machine_.travel.homing ? PositionSource::homing : PositionSource::controller,
        interview);
    if (!starts) return;
    if (!driver_->begin_job(interview)) throw Interrupted();
    has_started_ = true;
}

void Bench::place_by_hand(const std::string& id, const std::string& text, bool is_true_origin) {
    std::string hindrance;
    try {
        driver_->release_motors();
    } catch (const UsageError&) {
        hindrance = " If its motors hold it, use the machine's own controls, or cut their power.";
    }
    disconnect();  // Some controllers sleep until they are connected to afresh.
    origin_ = Origin::elsewhere;
    interview.announce(id, text + hindrance, "");
    connect();
    driver_->set_origin();
    if (is_true_origin) origin_ = Origin::right;
}

void Bench::ensure_origin() {
    connect();
    // Before now, the profile was only a guess.
    for (const Warning& doubt : doubts_) {
        if (told_.insert(doubt.text).second) interview.warn(doubt);
    }
    if (machine_.travel.homing || origin_ == Origin::right) return;
    place_by_hand("origin.place",
                  fmt::format("Push the carriage slowly to its origin, the {}. Every plot starts "
                              "from there.",
                              describe_origin(machine_.travel)),
                  true);
}

void Bench::pause() {
    (void)driver_->rest(700ms);
    if (interview.request() != Request::proceed) throw Interrupted();
}

void Bench::move_pen_to(double height) {
    // The pen is lifted to it, since a driver may move a lowered pen up before it changes heights.
    const PenLift& pen = draft.machine().pen;
    const double other =
        std::abs(height - pen.down) > std::abs(height - pen.up) ? pen.down : pen.up;
    adjust(draft.with({{"pen.up", height}, {"pen.down", other}}));
    pen_is_on_trial_ = true;
}

void Bench::adjust(const Machine& machine) {
    machine_ = machine;
    driver_->adjust(machine_);
    driver_->lift_pen();
    pen_is_on_trial_ = false;
}

void Bench::travel_to(Point target) {
    if (!driver_->travel_to(target, interview)) throw Interrupted();
}

void Bench::draw(std::span<const Path> strokes) {
    if (driver_->draw(strokes, {}, interview).reason != machines::Stop::Reason::finished) {
        throw Interrupted();
    }
}

void Bench::leave(bool after_fault) noexcept {
    try {
        if (origin_ == Origin::elsewhere) {
            interview.warn(
                {fmt::format("the machine has lost its origin: push the carriage to the "
                             "{}, and run `plotline home --here`",
                             describe_origin(draft.machine().travel))});
        }
        if (!driver_ || !is_awake_) return;
        if (after_fault && !driver_->make_safe()) return;
        pen_is_on_trial_ ? adjust(draft.machine()) : driver_->lift_pen();
    } catch (const std::exception& error) {
        log_debug("could not lift the pen: {}", error.what());
    }
}

std::string describe_origin(const Travel& travel) {
    const Point at = travel.origin;
    if (at == travel.bed().centre()) return "middle of the bed";
    if ((at.x != 0 && at.x != travel.size.x) || (at.y != 0 && at.y != travel.size.y)) {
        return fmt::format("point {} mm from the left and {} mm from the front", decimal(at.x, 1),
                           decimal(at.y, 1));
    }
    return fmt::format("{} {} corner", at.y == 0 ? "lower" : "upper", at.x == 0 ? "left" : "right");
}

}  // namespace plotline::setup
