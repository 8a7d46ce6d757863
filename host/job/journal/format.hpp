// The bytes of a journal's two files. docs/internals/journal.md describes them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "plotline/journal.hpp"

namespace plotline::journal {

inline constexpr std::uint32_t format_version = 3;

[[nodiscard]] std::string encode_job(const Job& job, const std::string& port);

/// Throws InputError, naming `source`, if the bytes are damaged or from a newer plotline.
[[nodiscard]] UnfinishedPlot decode_job(std::string_view bytes, const std::string& source);

/// The progress file is three of these records, each in a disk block of its own.
struct Record {
    std::uint64_t sequence = 0;
    Checkpoint checkpoint;
};

inline constexpr std::size_t slot_count = 3;
inline constexpr std::size_t slot_size = 4096;

[[nodiscard]] std::string encode_record(const Record& record);

/// The whole record with the highest sequence number, if there is one.
[[nodiscard]] std::optional<Record> newest_record(std::string_view progress_file);

}  // namespace plotline::journal
