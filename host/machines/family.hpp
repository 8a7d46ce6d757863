// What the rest of plotline may know about a family of machines, and about a file format of theirs.
#pragma once

#include <functional>
#include <iosfwd>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "host/machines/driver.hpp"
#include "plotline/formats.hpp"

namespace plotline::machines {

struct SetupSupport;

struct FamilyDescriptor {
    Family family;
    std::unique_ptr<Driver> (*make_driver)(Link&, const Machine&);

    /// How long the machine will take, by its own way of moving; and over a file, if that sets
    /// its own speeds.
    Timeline (*estimate)(const Plot&, const Machine&);
    Timeline (*estimate_program)(const Program&, const Machine&) = nullptr;

    bool position_is_absolute = false;  ///< A restart cannot shift it.
    bool (*has_start_code)(const Machine&) = [](const Machine&) { return false; };
    bool (*lifts_by_z)(const Machine&) = [](const Machine&) { return false; };

    const SetupSupport* setup = nullptr;

    /// Its files hold only strokes, so `Driver::replay` draws one pass, as `Driver::draw` does.
    bool replays_by_pass = false;
};

struct Pages {
    std::optional<std::size_t> wanted;  ///< From 1.
    std::size_t count = 1;              ///< Set by the reader.
};

struct ProgramFile {
    const std::string& bytes;
    const std::string& name;
    Warnings& warnings;

    /// Sets the job's machine, given the file's own if it has one. True if the file is to be sent
    /// as it is.
    std::function<bool(const Machine* stored)> choose_machine;

    std::string_view lift;  ///< How it lifts its pen, if the user has said.
    Pages& pages;
};

/// Files of a machine's own commands.
struct Language {
    Format format;
    std::vector<std::string_view> extensions;  ///< The first is its name.
    std::vector<Family> spoken_by;
    std::string_view usual_machine;
    bool can_wait;  ///< For its user, as at a pen change.

    void (*write)(std::ostream&, const Plot&, const Machine&, double tolerance);

    /// Sets the job's plot, and its program if the file is to be sent as it is.
    void (*read)(const ProgramFile&, Job&) = nullptr;

    std::string_view signature;  ///< A file that starts so is one, whatever its name.
    bool (*resembles)(std::string_view lower_case_head) = nullptr;

    std::string_view title;  ///< As people write it. With one, the page offers it for download.

    /// True only if there is no doubt, for this outweighs the file's name.
    bool (*recognises)(std::string_view bytes) = nullptr;

    /// As `write`, for all of a job's sheets, with a feed or a wait between them.
    void (*write_sheets)(std::ostream&, const Job&, double tolerance) = nullptr;
};

}  // namespace plotline::machines
