// What a logic analyser on the board would record: one line of "seconds signal value" per change.
#pragma once

#include <cstdio>
#include <memory>
#include <string>
#include <string_view>

#include "common/base/time.hpp"

namespace plotline::rig {

class Trace {
public:
    /// Throws InputError if the file cannot be made.
    explicit Trace(const std::string& path);

    void record(Time when, std::string_view signal, long value);

    /// Bytes on the line, with control characters escaped.
    void record_bytes(Time when, std::string_view signal, std::string_view bytes);

    /// Tells a reader that all before `now` has been written.
    void tick(Time now);

private:
    std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_;
};

}  // namespace plotline::rig
