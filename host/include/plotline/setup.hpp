// Makes a profile for a machine: reads what its controller can tell, and asks the rest by showing.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "plotline/operator.hpp"

namespace plotline {

/// A front end only shows these and answers them. docs/reference/library.md lists their ids.
struct SetupQuestion {
    enum class Kind {
        choice,  ///< One of `choices`. If there is only one, the user says when they are ready.
        number,
        height,  ///< A number that the pen follows while it is being adjusted.
        name,    ///< For the profile.
    };

    struct Choice {
        std::string id;
        std::string label;
    };

    std::string id;  ///< Such as "pen.down". It stays the same from release to release.
    Kind kind = Kind::choice;
    std::string text;
    std::string movement;  ///< What an answer will set moving. Nothing moves if this is empty.
    std::string problem;   ///< Why the last answer was refused, if it was.

    std::vector<Choice> choices;
    std::string suggested;  ///< The id of a choice, or a name. Empty if only the user can know.

    double value = 0;  ///< The number to offer, or the height at which the pen now is.
    double lowest = 0;
    double highest = 0;
    double step = 0;  ///< Added to a height, it raises the pen a little. It may be negative.
    std::string unit;
};

struct SetupAnswer {
    std::string text;              ///< The id of a choice, or a name. Empty for the suggested one.
    std::optional<double> number;  ///< Nothing for the question's own value.
    bool adjusting = false;        ///< Moves the pen to this height, and is asked again.
};

/// Shows the questions. As with an Operator, no call may block.
class SetupGuide {
public:
    virtual ~SetupGuide() = default;

    /// A question begins. `reply` is asked until it gives an answer.
    virtual void asking(const SetupQuestion& question) = 0;
    [[nodiscard]] virtual std::optional<SetupAnswer> reply() = 0;

    /// What is being done, or has been found.
    virtual void tell(const std::string& /*news*/) {}
};

struct SetupStep {
    std::string name;
    std::string summary;
};

/// In the order in which a whole setup takes them.
[[nodiscard]] std::vector<SetupStep> setup_steps();

/// What is left empty is asked for.
struct SetupOptions {
    std::string port;
    std::string name;     ///< Of the profile in the user's folder. One that exists is updated.
    std::string machine;  ///< The profile to start from. Without `name`, a user's own is updated.
    std::string step;     ///< Only this step, for `name`, `machine` or else the usual machine.
    bool unattended = false;  ///< Saves what can be read, asks nothing and moves nothing.
};

struct SetupResult {
    Machine machine;
    std::string path;  ///< Of the profile.
    std::string port;
    std::string controller;  ///< Such as "Grbl 1.1h". Empty if it does not say.
    bool is_default = false;
};

/// Saves the profile after each step, and makes a new one the usual machine. It changes no setting
/// in the controller. `user` hears the warnings, and any request of theirs lifts the pen and throws
/// Interrupted. No Plotter may have the port meanwhile.
SetupResult set_up(const SetupOptions& options, SetupGuide& guide, Operator& user);

}  // namespace plotline
