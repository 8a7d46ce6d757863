#include "firmware-sim/dialects/gcode/firmware.hpp"

namespace plotline::sim {

GcodeFirmware::GcodeFirmware(const Machine& machine, Carriage& carriage)
    : head_(machine, carriage),
      motion_(drivetrain_of(machine), head_),
      resets_on_open_(machine.gcode.reset_on_open) {}

void GcodeFirmware::run_until(Time now) {
    now_ = now;
    const bool was_moving = motion_.moving();
    motion_.run_until(now);
    if (head_.arrival() <= now) {
        motion_.show_position();
        head_.arrive(now);
    }
    if (was_moving && !motion_.moving()) stopped();
    work();
}

Time GcodeFirmware::next_event() const {
    return std::min(
        {motion_.next_event(), head_.arrival(), occupied_until_ > now_ ? occupied_until_ : never});
}

void GcodeFirmware::port_opened(bool dtr_rose) {
    if (dtr_rose && resets_on_open_) reset();
}

bool GcodeFirmware::busy() const {
    return GcodeFirmware::next_event() != never || (motion_.size() > 0 && !suspended());
}

bool GcodeFirmware::needs_host() const {
    return motion_.moving() && tasks_.empty() && occupied_until_ <= now_ && !suspended();
}

void GcodeFirmware::spend(Time time) {
    tasks_.push_back({Task::Kind::spend, time});
}

void GcodeFirmware::move(const Axes& target, double speed, Time planning) {
    tasks_.push_back({Task::Kind::move, planning, target, speed});
}

void GcodeFirmware::drain() {
    tasks_.push_back({Task::Kind::drain});
}

void GcodeFirmware::set_output(Output output, double level) {
    then([this, output, level] { head_.set(output, level, now_); });
}

bool GcodeFirmware::run_pen_macro(std::string_view line) {
    const std::optional<PenMacros>& macros = head_.macros();
    if (!macros) return false;
    const std::optional<double> level = macros->level_after(line);
    if (!level) return macros->is_shared(line);
    drain();
    set_output(Output::macro, *level);
    return true;
}

void GcodeFirmware::then(std::function<void()> action) {
    tasks_.push_back({.action = std::move(action)});
}

void GcodeFirmware::reply(std::string text) {
    then([this, text = std::move(text)] { say(text); });
}

void GcodeFirmware::work() {
    while (occupied_until_ <= now_ && !suspended()) {
        if (tasks_.empty() ? !take_line() : must_wait(tasks_.front())) return waiting();
        if (tasks_.empty() || must_wait(tasks_.front())) continue;
        const Task task = std::move(tasks_.front());
        tasks_.pop_front();
        perform(task);
    }
}

bool GcodeFirmware::must_wait(const Task& task) const {
    return (task.kind == Task::Kind::move && motion_.full()) ||
           (task.kind == Task::Kind::drain && motion_.size() > 0);
}

void GcodeFirmware::perform(const Task& task) {
    occupied_until_ = now_ + task.time;
    if (task.kind == Task::Kind::call) task.action();
    if (task.kind == Task::Kind::drain) in_stroke_ = false;
    if (task.kind != Task::Kind::move) return;

    const Point target{task.target[0], task.target[1]};
    const bool across = std::exchange(last_target_, target) != target;
    const bool ran_dry = motion_.size() == 0;
    motion_.add(task.target, task.speed);
    if (motion_.size() == 0) return;
    if (ran_dry && in_stroke_ && across && head_.carriage().pen_down()) head_.carriage().underrun();
    in_stroke_ = across;
}

void GcodeFirmware::stall(Time time) {
    in_stroke_ = false;
    occupied_until_ = std::max(occupied_until_, now_ + time);
}

bool GcodeFirmware::abandon_line() {
    in_stroke_ = false;
    occupied_until_ = now_;
    return !std::exchange(tasks_, {}).empty();
}

bool GcodeFirmware::store(std::uint8_t byte, std::size_t capacity) {
    if (received_.size() >= capacity) return false;
    received_.push_back(static_cast<char>(byte));
    return true;
}

}  // namespace plotline::sim
