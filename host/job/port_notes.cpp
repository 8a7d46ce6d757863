#include "host/job/port_notes.hpp"

#include <algorithm>
#include <chrono>
#include <fstream>
#include <sstream>

#include "common/base/text.hpp"
#include "common/platform/files.hpp"
#include "plotline/ports.hpp"

namespace plotline::job {

PortNotes::PortNotes(const std::string& port) {
    if (port == simulator_port) return;
    // The prefix keeps COM3 from naming a device.
    std::string name = "port-" + port;
    std::ranges::replace_if(
        name, [](char c) { return !is_letter(c) && (c < '0' || c > '9'); }, '-');
    folder_ = std::filesystem::path(platform::state_folder()) / "ports" / name;
}

bool PortNotes::was_given(const Warning& warning) const {
    std::error_code missing;
    const auto noted = std::filesystem::last_write_time(folder_ / "warnings", missing);
    if (missing || std::filesystem::file_time_type::clock::now() - noted > std::chrono::hours(1)) {
        return false;
    }
    return read("warnings").find('\n' + warning.text + '\n') != std::string::npos;
}

void PortNotes::note_warnings(const Warnings& warnings) const {
    std::string text;
    for (const Warning& warning : warnings) text += '\n' + warning.text + '\n';
    write("warnings", text);
}

std::string PortNotes::read(const char* note) const {
    if (folder_.empty()) return {};
    std::ostringstream text;
    text << std::ifstream(folder_ / note, std::ios::binary).rdbuf();
    return text.str();
}

void PortNotes::write(const char* note, const std::string& text) const {
    if (folder_.empty()) return;
    std::error_code ignored;
    std::filesystem::create_directories(folder_, ignored);
    std::ofstream(folder_ / note, std::ios::binary) << text;
}

}  // namespace plotline::job
