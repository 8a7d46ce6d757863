// GRBL runs no line during a feed hold, so it cannot lift the pen there. A pause is therefore a
// hold, then a reset, which at rest keeps the position, and then the offsets that it has wiped.
#pragma once

#include <functional>

#include "host/drive/gcode/gcode_driver.hpp"
#include "host/drive/grbl/channel.hpp"
#include "host/drive/grbl/settings.hpp"

namespace plotline::drive::grbl {

class GrblDriver : public gcode::GcodeDriver {
public:
    GrblDriver(Link& link, const Machine& machine) : GcodeDriver(link, machine), channel_(link) {}

    Greeting connect(Supervisor& supervisor) override;
    void wake() override;
    void set_origin() override;
    void lift_pen() override;
    void release_motors() override;
    bool rest(Time span) override;
    bool make_safe() noexcept override;

private:
    // driver.cpp
    gcode::Channel& channel() override { return channel_; }
    [[nodiscard]] gcode::Flight::Queue queue() const override;
    Sighting observe(gcode::Flight& flight) override;
    bool interrupt(gcode::Flight& flight, Supervisor& supervisor) override;
    Point read_position(std::optional<Point> expected) override;
    void find_switches(const std::string& command, Supervisor& supervisor) override;
    void fit_to_controller(Machine& machine) const override;
    void set_modes() override;
    [[nodiscard]] bool must_home_first() const;
    void brake(const std::function<bool()>& in_a_hurry);
    void reset();
    void empty_queue();
    void unlock();

    // vouching.cpp
    void vouch_for_position() override;
    void withdraw_vouching();
    [[nodiscard]] bool is_vouched_for();
    [[nodiscard]] bool shows_tool();

    // connect.cpp
    void wait_until_quiet(Time span);
    void read_build();
    [[nodiscard]] Warnings doubts_about_position(bool was_locked) const;
    const Report& steady_report();
    [[nodiscard]] Coordinates steady_position();
    void learn_offset(std::optional<Coordinates> likely = {});
    void restore_offset();
    [[nodiscard]] std::optional<Coordinates> work_position(const Report& report) const;

    Channel channel_;
    Settings settings_;
    std::size_t planner_blocks_ = 0;
    std::optional<Coordinates> offset_;  ///< From machine to work coordinates, this is taken off.
    bool locked_ = false;
    bool pen_has_sprung_ = false;

    std::size_t reports_seen_ = 0;
    int reports_astray_ = 0;
};

}  // namespace plotline::drive::grbl
