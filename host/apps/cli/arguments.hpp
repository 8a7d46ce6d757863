// A command line, taken apart.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "plotline/options.hpp"

namespace plotline::cli {

struct Arguments {
    /// The chosen command, which returns the exit status.
    int (*command)(const Arguments&) = nullptr;

    Options options;
    bool json = false;
    bool events = false;
    bool quiet = false;
    int verbosity = 0;

    std::vector<std::string> inputs;
    std::string output;
    std::string format;
    std::string input_format;
    bool show_travel = false;
    bool split = false;

    std::string port;
    bool yes = false;
    bool at_origin = false;
    std::string name;
    bool inkscape = false;

    /// What a command acts on: a machine's name, a job's id, "up", the two lengths of a jog.
    std::vector<std::string> words;

    bool list = false;
    bool discard = false;
    std::string back;
    bool force = false;

    std::vector<std::string> faults;
    std::uint64_t seed = 1;

    std::string listen = "127.0.0.1:8420";
    std::string token;
    bool open = false;
    bool no_browser = false;
    std::optional<double> quit_after;  ///< In minutes.
};

/// Only how the result is to be printed, for the error of a command line that makes no sense.
[[nodiscard]] Arguments skim_arguments(int count, const char* const* words);

/// Nothing if help, the version or a completion was asked for, which is then printed. Throws
/// UsageError.
[[nodiscard]] std::optional<Arguments> parse_arguments(int count, const char* const* words);

}  // namespace plotline::cli
