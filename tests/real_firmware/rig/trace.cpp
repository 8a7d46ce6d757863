#include "tests/real_firmware/rig/trace.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <cstring>

#include "common/base/error.hpp"

namespace plotline::rig {

Trace::Trace(const std::string& path) : file_(std::fopen(path.c_str(), "w"), std::fclose) {
    if (!file_) {
        throw InputError(fmt::format("cannot write {}: {}", path, std::strerror(errno)),
                         "put the trace in a folder that you can write to");
    }
}

void Trace::record(Time when, std::string_view signal, long value) {
    fmt::print(file_.get(), "{:.6f} {} {}\n", to_seconds(when), signal, value);
}

void Trace::record_bytes(Time when, std::string_view signal, std::string_view bytes) {
    std::string text;
    for (const char byte : bytes) {
        if (byte == '\r' || byte == '\n') {
            text += byte == '\r' ? "\\r" : "\\n";
        } else if (byte < ' ' || byte > '~' || byte == '\\') {
            text += fmt::format("\\x{:02x}", static_cast<unsigned char>(byte));
        } else {
            text += byte;
        }
    }
    fmt::print(file_.get(), "{:.6f} {} {}\n", to_seconds(when), signal, text);
}

void Trace::tick(Time now) {
    record(now, "tick", 0);
    std::fflush(file_.get());
}

}  // namespace plotline::rig
