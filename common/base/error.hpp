// What plotline tells its user when it cannot go on, or goes on with a doubt.
#pragma once

#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace plotline {

/// `what()` names the place and the cause; `remedy()` is the way out.
class Error : public std::runtime_error {
public:
    explicit Error(const std::string& cause, std::string remedy = {})
        : std::runtime_error(cause), remedy_(std::move(remedy)) {}

    [[nodiscard]] const std::string& remedy() const { return remedy_; }

private:
    std::string remedy_;
};

/// A file cannot be used: a drawing, a profile, a place to write.
class InputError : public Error {
public:
    using Error::Error;
};

/// The options make no sense.
class UsageError : public Error {
public:
    using Error::Error;
};

/// The plotter, or the line to it, has failed.
class DeviceError : public Error {
public:
    using Error::Error;
};

/// The user has called off work that has no result of its own, such as connecting or homing.
class Interrupted : public Error {
public:
    explicit Interrupted(const std::string& cause = "stopped", std::string remedy = {})
        : Error(cause, std::move(remedy)) {}
};

/// Options that would change what a warning tells of. A page can offer them as a button.
struct Suggestion {
    struct Setting {
        std::string option;  ///< As set_option() knows it, without dashes.
        std::string value;   ///< Empty for a switch.
    };

    std::string action;  ///< Follows "to", and names no option: "hide covered lines".
    std::vector<Setting> settings;
};

struct Warning {
    enum class Kind {
        note,      ///< Something was guessed or changed.
        omission,  ///< Something in the file cannot be drawn. `--strict` refuses these.
    };

    std::string text;  ///< What happened. An option that would change it belongs in `suggestions`.
    Kind kind = Kind::note;
    std::vector<Suggestion> suggestions = {};

    /// The suggestions in the command line's words: "to turn it: --rotate 90; to shrink it: --fit".
    [[nodiscard]] std::string remedy() const;

    /// The text, and then the remedy.
    [[nodiscard]] std::string message() const;
};

using Warnings = std::vector<Warning>;

}  // namespace plotline
