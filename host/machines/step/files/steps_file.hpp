// The container of a .steps file. docs/internals/protocol.md describes it.
#pragma once

#include <iosfwd>
#include <string>
#include <string_view>

#include "common/machine/machine.hpp"
#include "host/model/plot.hpp"

namespace plotline::machines::step {

inline constexpr std::uint8_t file_version = 2;

/// Writes the file as its ops come.
class FileWriter {
public:
    /// Of the plot's strokes, only their number is stored here.
    FileWriter(std::ostream& out, const Machine& machine, const Plot& plot);

    void add_ops(std::string_view ops);
    void finish();

private:
    std::ostream& out_;
    std::uint64_t ops_size_ = 0;
};

struct FileContents {
    Machine machine;
    Plot plot;  ///< Its passes have no strokes yet.
    std::vector<std::uint64_t> stroke_counts;
    std::string ops;  ///< From the origin, with the pen up.
};

/// Checks the container but not the ops. Throws InputError, naming `source`.
[[nodiscard]] FileContents unpack_file(std::string_view bytes, const std::string& source);

}  // namespace plotline::machines::step
