// The tables of families and of their file formats.
#pragma once

#include <memory>

#include "host/machines/family.hpp"

namespace plotline::machines {

[[nodiscard]] const FamilyDescriptor& family_of(const Machine& machine);
[[nodiscard]] std::span<const FamilyDescriptor* const> all_families();
[[nodiscard]] std::span<const Language* const> languages();

/// Null for a picture.
[[nodiscard]] const Language* language_of(Format format);

[[nodiscard]] std::unique_ptr<machines::Driver> make_driver(Link& link, const Machine& machine);

/// True if the job's file says for itself all that happens between its strokes.
[[nodiscard]] bool is_led_by_its_file(const Job& job);

/// How long the machine will take, by its own way of moving.
[[nodiscard]] Timeline timeline(const Plot& plot, const Machine& machine);

/// The same, at the file's own speeds if the job is one.
[[nodiscard]] Timeline timeline(const Job& job);

struct CodeSeconds {
    double start, end;
};

/// What the profile's start and end code take, which the timelines above leave out.
[[nodiscard]] CodeSeconds code_seconds(const Machine& machine);

/// The seconds that it takes to lower the pen and lift it again, for a short hop.
[[nodiscard]] double pen_cycle(const Machine& machine);

/// The seconds more that it takes for a hop longer than `pen.short_hop`.
[[nodiscard]] double long_hop_extra(const Machine& machine);

}  // namespace plotline::machines
