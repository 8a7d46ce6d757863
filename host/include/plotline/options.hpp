// Everything that a user can choose about a plot. The command line and the browser both set it
// through one table, so that each can say what the other would.
#pragma once

#include <optional>
#include <span>
#include <stop_token>
#include <string>
#include <string_view>
#include <vector>

#include "host/import/svg/svg.hpp"
#include "host/toolpath/ink/ink.hpp"
#include "host/toolpath/place/place.hpp"
#include "host/toolpath/route/route.hpp"

namespace plotline {

/// Pages or sheets, counted from 1. Without a last one, it runs to the end.
struct NumberRange {
    std::size_t first = 1;
    std::optional<std::size_t> last = {};
};

struct SheetOptions {
    std::vector<NumberRange> pages;  ///< Each gets a sheet. Without any, `read.page` says which.
    std::vector<NumberRange> only;   ///< Of the sheets that the other options make. Empty for all.
    std::size_t copies = 1;
    std::optional<double> delay;  ///< Seconds between sheets, instead of a wait for the user.
    bool feed = false;            ///< Without the profile's `paper.feed`: along the travel.
};

struct Options {
    std::string machine;                       ///< Empty: the config or the file type decides.
    std::vector<std::string> machine_changes;  ///< "KEY=VALUE".

    read::SvgOptions read;
    ink::Options ink;
    place::Options place;
    route::Options route;

    std::vector<std::string> skipped_pens;  ///< By name, or as #rrggbb.

    bool strict = false;
    bool use_pen_set = true;
    double refill = 0;  ///< Millimetres of line between stops. Zero for none.

    /// Cancels `prepare` from another thread. A result never depends on it.
    std::stop_token stop;

    /// How a G-code file lifts its pen, such as "spindle" or "z:5,0". Empty: it is worked out.
    std::string file_lift;

    /// As `--pen-order` takes it. Empty: that of the pen set, or without one the drawing's.
    std::string pen_order = {};

    SheetOptions sheets = {};
    bool redraw = false;  ///< A file of commands is read as a drawing, and never sent as it is.
};

struct OptionChoice {
    std::string name;
    std::string label;  ///< For a menu, if the name will not do.
};

/// How the page offers an option.
struct OptionField {
    std::string_view row;  ///< A section of the page; "own" for a control of its own; or "none".
    std::string_view label;
    std::string_view placeholder;  ///< With choices and no placeholder, the field is a menu.
};

struct OptionSpec {
    std::string_view group;
    std::string_view name;   ///< Without its dashes.
    std::string_view value;  ///< What it takes, such as "LEN". Empty for a switch.
    std::string_view help;
    void (*apply)(Options&, std::string_view value);
    OptionField field = {};
    std::vector<OptionChoice> (*choices)() = nullptr;  ///< A menu's first is its default.
};

[[nodiscard]] std::span<const OptionSpec> option_specs();

/// The sizes that `--paper` knows by name.
[[nodiscard]] std::vector<std::string> paper_names();

/// As if the user had typed `--NAME VALUE`. Throws UsageError.
void set_option(Options& options, std::string_view name, std::string_view value = {});

/// The value of a switch. With none it is on. Throws UsageError.
[[nodiscard]] bool parse_switch(std::string_view text);

/// From "X,Y", each a length. Throws UsageError.
[[nodiscard]] Point parse_length_pair(std::string_view text);

}  // namespace plotline
