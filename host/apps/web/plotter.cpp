#include "host/apps/web/plotter.hpp"

#include "common/base/files.hpp"
#include "firmware-sim/dialects/dialects.hpp"
#include "host/apps/web/http.hpp"
#include "host/job/catch_up.hpp"
#include "host/job/journal/journaled_run.hpp"
#include "host/job/manual.hpp"
#include "host/job/recovery.hpp"
#include "host/link/paced_link.hpp"
#include "host/link/serial_link.hpp"
#include "host/machines/families.hpp"

namespace plotline::web {

std::string shelf_for(const std::string& port) {
    return port == simulator_port ? state_folder() + "/simulated-jobs" : journal::default_shelf();
}

Plotter::Plotter(const Machine& machine, std::string port, double speed, RemoteOperator& user)
    : port_(std::move(port)) {
    if (port_ == simulator_port) {
        simulator_ = std::make_unique<sim::Simulator>(machine, sim::make_controller);
        simulator_->carriage().has_paper = false;
        link_ = std::make_unique<link::PacedLink>(*simulator_, true, speed);
    } else {
        link_ = link::open_link(port_, machine.serial);
    }
    greet(machine, user);
}

void Plotter::greet(const Machine& machine, RemoteOperator& user) {
    connected_ = false;
    driver_.reset();
    machine_ = machine;
    adjusted_ = false;
    driver_ = machines::make_driver(*link_, machine_);
    device_ = driver_->connect(user);
    connected_ = true;
    position_ = device_.position;
    for (const Warning& warning : device_.warnings) user.warn(warning);
}

std::optional<double> Plotter::away_from_origin() const {
    if (!position_ || !job::starts_away_from_origin(machine_, {.position = *position_})) return {};
    return distance(*position_, machine_.travel.origin);
}

void Plotter::refuse_if_away() const {
    if (!away_from_origin()) return;
    throw Conflict("nothing has moved, because the carriage may not be where the machine counts it",
                   "see the warning about the origin, and then try again");
}

void Plotter::rest() {
    driver_->rest(std::chrono::milliseconds(50));
}

void Plotter::set_pen(bool down) {
    driver_->wake();
    if (down) driver_->lower_pen();
}

void Plotter::jog(Point step, bool force, RemoteOperator& user) {
    if (!position_) greet(machine_, user);
    const Point target = force ? *position_ + step : job::jog_target(machine_, *position_, step);
    driver_->wake();
    position_ = driver_->travel_to(target, user) ? std::optional(target) : std::nullopt;
}

void Plotter::home(bool here, RemoteOperator& user) {
    position_.reset();
    if (here) job::establish_position(*driver_, PositionSource::at_origin, user);
    if (here || job::go_home(*driver_, machine_, user)) position_ = machine_.travel.origin;
}

void Plotter::release_motors() {
    driver_->wake();
    driver_->release_motors();
}

void Plotter::frame(const Box& box, bool check_origin, RemoteOperator& user) {
    if (!position_) greet(machine_, user);
    if (check_origin) refuse_if_away();
    position_.reset();
    job::establish_position(*driver_, job::position_source_to_start(machine_), user);
    if (job::frame(*driver_, machine_, box, user)) position_ = machine_.travel.origin;
}

Outcome Plotter::plot(const Job& job, bool check_origin, RemoteOperator& user) {
    if (adjusted_ || job.machine.toml != machine_.toml || !position_) greet(job.machine, user);
    if (check_origin) refuse_if_away();
    journal::Journal journal(shelf_for(port_), job, port_);
    return run(job, {}, job::position_source_to_start(job.machine), journal, user);
}

Outcome Plotter::resume(const std::string& id, const Job& job, Checkpoint from, bool at_origin,
                        RemoteOperator& user) {
    journal::Journal journal(shelf_for(port_), id, port_);
    greet(job.machine, user);
    if (!at_origin) from = job::caught_up(job, from, device_);
    const auto source =
        at_origin ? PositionSource::at_origin : job::position_source_to_resume(job, from, device_);
    if (!source) {
        throw Conflict("the plotter no longer knows where its carriage is",
                       job::how_to_find_origin(job.machine) + ", say that it is there, and resume");
    }
    if (!at_origin && source == PositionSource::at_origin) user.warn({job::assumed_parked});
    journal.rewrite(job);
    return run(job, from, *source, journal, user);
}

Outcome Plotter::run(const Job& job, Checkpoint from, PositionSource source,
                     journal::Journal& journal, RemoteOperator& user) {
    position_.reset();
    adjusted_ = true;
    const Outcome outcome = journal::run(*link_, *driver_, job, from, source, user, journal);
    if (outcome == Outcome::finished && !job.program) {
        position_ = machine_.travel.origin;
    }
    return outcome;
}

}  // namespace plotline::web
