// What one run of plotline leaves for the next on the same port. Nothing relies on it, so a note
// that cannot be read or written is no error.
#pragma once

#include <filesystem>
#include <string>

#include "common/base/error.hpp"

namespace plotline::job {

class PortNotes {
public:
    /// The built-in simulator starts afresh each time, and so has no notes.
    explicit PortNotes(const std::string& port);

    [[nodiscard]] bool pen_is_down() const { return read("pen") == "down"; }
    void note_pen(bool down) const { write("pen", down ? "down" : "up"); }

    /// True if the last connection gave this warning, within the hour.
    [[nodiscard]] bool was_given(const Warning& warning) const;
    void note_warnings(const Warnings& warnings) const;

private:
    [[nodiscard]] std::string read(const char* note) const;
    void write(const char* note, const std::string& text) const;

    std::filesystem::path folder_;
};

}  // namespace plotline::job
