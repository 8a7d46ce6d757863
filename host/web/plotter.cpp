#include "host/web/plotter.hpp"

#include "common/base/files.hpp"
#include "firmware-sim/dialects/dialects.hpp"
#include "host/dry_run/paced_link.hpp"
#include "host/families/families.hpp"
#include "host/job/catch_up.hpp"
#include "host/job/manual.hpp"
#include "host/job/recovery.hpp"
#include "host/journal/journaled_run.hpp"
#include "host/serial/serial_link.hpp"
#include "host/web/http.hpp"

namespace plotline::web {

std::string shelf_for(const std::string& port) {
    return port == simulator_port ? state_folder() + "/simulated-jobs" : journal::default_shelf();
}

Plotter::Plotter(const Machine& machine, std::string port, double speed, RemoteOperator& person)
    : port_(std::move(port)) {
    if (port_ == simulator_port) {
        simulator_ = std::make_unique<sim::Simulator>(machine, sim::make_controller);
        simulator_->carriage().has_paper = false;
        link_ = std::make_unique<dry_run::PacedLink>(*simulator_, true, speed);
    } else {
        link_ = serial::open_link(port_, machine.serial);
    }
    greet(machine, person);
}

void Plotter::greet(const Machine& machine, RemoteOperator& person) {
    connected_ = false;
    driver_.reset();
    machine_ = machine;
    adjusted_ = false;
    driver_ = families::make_driver(*link_, machine_);
    greeting_ = driver_->connect(person);
    connected_ = true;
    position_ = greeting_.position;
    for (const Warning& warning : greeting_.warnings) person.warn(warning);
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

void Plotter::jog(Point step, bool force, RemoteOperator& person) {
    if (!position_) greet(machine_, person);
    const Point target = force ? *position_ + step : job::jog_target(machine_, *position_, step);
    driver_->wake();
    position_ = driver_->travel_to(target, person) ? std::optional(target) : std::nullopt;
}

void Plotter::home(bool here, RemoteOperator& person) {
    position_.reset();
    if (here) job::take_bearings(*driver_, job::Bearings::at_origin, person);
    if (here || job::go_home(*driver_, machine_, person)) position_ = machine_.travel.origin;
}

void Plotter::release_motors() {
    driver_->wake();
    driver_->release_motors();
}

void Plotter::frame(const Box& box, bool check_origin, RemoteOperator& person) {
    if (!position_) greet(machine_, person);
    if (check_origin) refuse_if_away();
    position_.reset();
    job::take_bearings(*driver_, job::bearings_to_start(machine_), person);
    if (job::frame(*driver_, machine_, box, person)) position_ = machine_.travel.origin;
}

job::Outcome Plotter::plot(const job::Job& job, bool check_origin, RemoteOperator& person) {
    if (adjusted_ || job.machine.toml != machine_.toml || !position_) greet(job.machine, person);
    if (check_origin) refuse_if_away();
    journal::Journal journal(shelf_for(port_), job, port_);
    return run(job, {}, job::bearings_to_start(job.machine), journal, person);
}

job::Outcome Plotter::resume(const std::string& id, const job::Job& job, job::Checkpoint from,
                             bool at_origin, RemoteOperator& person) {
    journal::Journal journal(shelf_for(port_), id, port_);
    greet(job.machine, person);
    if (!at_origin) from = job::caught_up(job, from, greeting_);
    const auto bearings =
        at_origin ? job::Bearings::at_origin : job::bearings_to_resume(job, from, greeting_);
    if (!bearings) {
        throw Conflict("the plotter no longer knows where its carriage is",
                       job::how_to_find_origin(job.machine) + ", say that it is there, and resume");
    }
    if (!at_origin && bearings == job::Bearings::at_origin) person.warn({job::assumed_parked});
    journal.rewrite(job);
    return run(job, from, *bearings, journal, person);
}

job::Outcome Plotter::run(const job::Job& job, job::Checkpoint from, job::Bearings bearings,
                          journal::Journal& journal, RemoteOperator& person) {
    position_.reset();
    adjusted_ = true;
    const job::Outcome outcome =
        journal::run(*link_, *driver_, job, from, bearings, person, journal);
    if (outcome == job::Outcome::finished && !job.program) {
        position_ = machine_.travel.origin;
    }
    return outcome;
}

}  // namespace plotline::web
