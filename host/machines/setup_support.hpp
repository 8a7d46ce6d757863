// What `plotline setup` needs of a family: how to recognise its controllers, and how its pens lift.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/machine/toml_edit.hpp"
#include "host/machines/driver.hpp"

namespace plotline::machines {

/// A line to a controller of unknown kind. A probe sends only queries that move nothing and store
/// nothing, whichever firmware hears them. Any request of the observer's throws Interrupted.
class Probe {
public:
    /// Waits until a controller that the opening has restarted is ready.
    Probe(Link& link, ProgressObserver& observer);

    /// What came meanwhile, in lines.
    [[nodiscard]] const std::vector<std::string>& greeting() const { return greeting_; }

    /// Returns the lines that come, up to the first for which `is_last` holds. Nothing if no such
    /// line has come when the controller falls silent.
    [[nodiscard]] std::optional<std::vector<std::string>> ask(
        std::string_view query, const std::function<bool(std::string_view)>& is_last);

    /// Returns the bytes that come until the controller is silent for `patience`, or has said
    /// enough.
    std::string exchange(std::string_view query,
                         const std::function<bool(const std::string&)>& is_enough);

    /// How long a controller may take to answer.
    Time patience = std::chrono::milliseconds(400);

private:
    std::string listen(Time silence, const std::function<bool(const std::string&)>& is_enough);

    Link& link_;
    ProgressObserver& observer_;
    std::vector<std::string> greeting_;
};

struct Readings {
    std::vector<Assignment> facts;            ///< Only the controller decides these.
    std::vector<Assignment> starting_points;  ///< A user's own profile may know better.
};

struct FoundController {
    std::string identity;
    std::string nearest;  ///< A built-in profile.
    std::string doubt;    ///< Why that is a guess: "a board cannot tell which model it is in".

    /// What to change in the profile that the user starts from.
    std::function<Readings(const Machine& base)> readings = [](const Machine&) {
        return Readings{};
    };
};

struct LiftWay {
    std::string id;
    std::string movement;
    std::vector<Assignment> keys;
};

struct HeightScale {
    double lowest;
    double highest;
    double step;  ///< Small, but enough to see.
    std::string unit;
};

struct SetupSupport {
    std::vector<int> bauds;  ///< The likeliest first.

    /// Nothing if no controller of this family answers.
    std::optional<FoundController> (*probe)(Probe&);

    /// The profile's own comes first. None if there is nothing to find out.
    std::vector<LiftWay> (*lift_ways)(const Machine&) = [](const Machine&) {
        return std::vector<LiftWay>{};
    };

    /// Nothing for a pen that is only ever up or down.
    std::optional<HeightScale> (*heights)(const Machine&) = [](const Machine&) {
        return std::optional<HeightScale>{};
    };

    bool host_counts_steps = false;  ///< The profile's [motors] decide how far it goes, and how.
    bool models_fix_size = false;    ///< A profile is for one model, whose size is known.
    bool may_hide_switches = false;  ///< Its controller does not say whether it can home.
};

}  // namespace plotline::machines
