// The machine while it is being set up. It is driven without corrections, by profiles that are
// only being tried.
#pragma once

#include <memory>
#include <set>
#include <span>
#include <string>

#include "host/machines/setup_support.hpp"
#include "host/pipeline/setup/draft.hpp"
#include "host/pipeline/setup/interview.hpp"

namespace plotline::setup {

/// Whoever calls a function that moves has told the user so. They throw Interrupted on a stop.
class Bench {
public:
    Bench(Link& link, Draft& profile, Interview& asker);
    ~Bench();
    Bench(const Bench&) = delete;
    Bench& operator=(const Bench&) = delete;

    /// Moves nothing. Without a machine, as the draft now is.
    void connect(const Machine& machine);
    void connect() { connect(draft.machine()); }
    void disconnect();

    /// What `wake` will move, or an empty text if only the pen.
    [[nodiscard]] std::string waking(bool needs_place) const;

    /// Lifts the pen. It homes and runs the profile's start code if the carriage `needs_place`, or
    /// the pen's heights may count from there.
    void wake(bool needs_place);

    /// Lets the user push the carriage, and takes its place then as the origin.
    void place_by_hand(const std::string& id, const std::string& text, bool is_true_origin);

    /// Gives the controller's warnings, and has the user push the carriage to its origin, unless it
    /// is there already or can home.
    void ensure_origin();

    void pause();
    void move_pen_to(double height);

    /// Takes on other heights, and lifts the pen.
    void adjust(const Machine& machine);

    void travel_to(Point target);
    void draw(std::span<const Path> strokes);

    /// After an error or a stop: leaves the pen up, as far as the draft knows how.
    void leave(bool after_fault) noexcept;

    [[nodiscard]] machines::Driver& driver() { return *driver_; }
    [[nodiscard]] const machines::SetupSupport& support() const;

    Draft& draft;
    Interview& interview;

private:
    [[nodiscard]] bool must_start(bool needs_place) const;

    Link& link_;
    Machine machine_;
    std::unique_ptr<machines::Driver> driver_;
    Warnings doubts_;  ///< Where the controller contradicts `machine_`.
    std::set<std::string> told_;
    bool is_awake_ = false;
    bool has_started_ = false;
    bool pen_is_on_trial_ = false;
    enum class Origin { unknown, elsewhere, right } origin_ = Origin::unknown;
};

/// Such as "lower left corner", or "middle".
[[nodiscard]] std::string describe_origin(const Travel& travel);

}  // namespace plotline::setup
