// GRBL runs no line during a feed hold, so it cannot lift the pen there. A pause is therefore a
// hold, then a reset, which at rest keeps the position, and then the offsets that it has wiped.
#pragma once

#include <array>
#include <functional>

#include "host/machines/gcode/gcode_driver.hpp"
#include "host/machines/gcode/grbl/axes.hpp"
#include "host/machines/gcode/grbl/channel.hpp"

namespace plotline::machines::gcode::grbl {

class GrblDriver : public GcodeDriver {
public:
    GrblDriver(Link& link, const Machine& machine)
        : GcodeDriver(link, machine), channel_(link), profile_(machine) {}

    DeviceInfo connect(ProgressObserver& observer) override;
    void wake() override;
    void set_origin() override;
    void home(ProgressObserver& observer) override;
    bool begin_job(ProgressObserver& observer) override;
    void adjust(const Machine& machine) override;
    Stop replay(const Program& program, const Plot& plot, PlotPosition from,
                ProgressObserver& observer) override;
    void lift_pen() override;
    void lower_pen() override;
    void release_motors() override;
    bool rest(Time span) override;
    bool stop_and_lift() override;

private:
    // driver.cpp
    gcode::Channel& channel() override { return channel_; }
    [[nodiscard]] InFlightMoves::Queue queue() const override;
    Event observe(InFlightMoves& in_flight) override;
    void interrupt(InFlightMoves& in_flight, ProgressObserver& observer) override;
    Point read_position(std::optional<Point> expected) override;
    void set_modes() override;
    void brake(const std::function<bool()>& in_a_hurry);
    void reset();
    void empty_queue();
    void unlock();

    // position_validity.cpp
    void set_position_valid() override;
    void clear_position_valid();
    [[nodiscard]] bool read_position_valid();
    [[nodiscard]] bool shows_tool();

    // homing.cpp
    void find_switches(const std::string& command, ProgressObserver& observer) override;
    bool lift_pen_if_safe();
    [[nodiscard]] bool z_reaches(double height) const;
    void check_heights(std::initializer_list<double> heights) const;
    [[nodiscard]] double switch_end(int axis) const;
    void check_way_to_origin() const;
    void note_z_switch(double before);
    void count_from_origin();
    void check_stored_origin(int index, double counted_at_switch);

    // configuration.cpp
    void check_config_is_valid();
    [[nodiscard]] std::string startup_errors();
    void read_build();
    void read_settings();
    [[nodiscard]] std::optional<Axis> read_axis(int index);
    [[nodiscard]] Warnings configuration_warnings(bool is_fresh);
    void fit_to_controller(Machine& machine) const override;

    // connect.cpp
    /// What has become of an earlier host's queue.
    enum class Backlog { ran_out, was_locked, held, running };
    [[nodiscard]] Backlog wait_for_backlog();
    [[nodiscard]] Backlog look_at_backlog();
    void drop_backlog();
    void wait_until_quiet(Time span);
    [[nodiscard]] Warnings position_warnings(bool was_locked) const;
    const Report& steady_report();
    [[nodiscard]] Coordinates steady_position();
    void learn_offset(std::optional<Coordinates> likely = {});
    void restore_offset();
    [[nodiscard]] std::optional<Coordinates> work_position(const Report& report) const;
    [[nodiscard]] double z_offset() const { return offset_ ? offset_->z : 0; }

    Channel channel_;
    Machine profile_;  ///< As it was given: `machine_` is fitted to the controller.
    Settings settings_;
    std::array<Axis, 3> axes_;
    bool knows_homing_ = false;
    bool has_homed_ = false;
    bool homing_failed_ = false;
    std::size_t planner_blocks_ = 0;
    std::optional<Coordinates> offset_;  ///< From machine to work coordinates, this is taken off.
    bool locked_ = false;
    bool pen_has_sprung_ = false;
    std::optional<bool> lifts_upwards_;  ///< Once a job has begun.

    std::size_t reports_seen_ = 0;
    int reports_off_path_ = 0;
};

}  // namespace plotline::machines::gcode::grbl
