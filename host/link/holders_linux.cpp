#include <filesystem>
#include <fstream>

#include "common/base/text.hpp"
#include "host/link/device.hpp"

namespace plotline::link {
namespace {

namespace fs = std::filesystem;

bool has_open(const fs::path& process, const fs::path& device) {
    std::error_code gone;
    for (fs::directory_iterator file(process / "fd", gone), end; !gone && file != end;
         file.increment(gone)) {
        std::error_code closed;
        if (fs::read_symlink(*file, closed) == device) return true;
    }
    return false;
}

}  // namespace

std::optional<Holder> find_holder(const std::string& port) {
    std::error_code error;
    const fs::path device = fs::canonical(port, error);
    std::optional<Holder> suspect;
    for (fs::directory_iterator process("/proc", error), end; !error && process != end;
         process.increment(error)) {
        Holder holder{.process = process->path().filename()};
        if (!parse_number(holder.process)) continue;
        std::getline(std::ifstream(process->path() / "comm"), holder.program);
        holder.certain = has_open(*process, device);
        if (holder.certain) return holder;
        if (holder.is_modem_manager()) suspect = holder;
    }
    return suspect;
}

}  // namespace plotline::link
