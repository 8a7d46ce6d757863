#include "host/machines/setup_support.hpp"

#include <algorithm>

#include "common/base/encoding.hpp"
#include "common/base/text.hpp"
#include "host/machines/text_port.hpp"

namespace plotline::machines {
namespace {

using namespace std::chrono_literals;

/// Those that are whole and not empty.
std::vector<std::string> lines_heard(const std::string& bytes) {
    const std::string text = with_unix_line_ends(bytes);
    std::vector<std::string> lines;
    for (const std::string_view line :
         split(std::string_view(text).substr(0, text.rfind('\n') + 1), '\n')) {
        if (!trim(line).empty()) lines.emplace_back(trim(line));
    }
    return lines;
}

}  // namespace

Probe::Probe(Link& link, ProgressObserver& observer) : link_(link), observer_(observer) {
    // A bootloader that is talked to may wait for more.
    constexpr Time longest_boot = 2500ms;
    std::string bytes =
        listen(longest_boot, [](const std::string& heard) { return !lines_heard(heard).empty(); });
    if (!bytes.empty()) bytes += listen(1s, [](const std::string&) { return false; });
    greeting_ = lines_heard(bytes);
}

std::optional<std::vector<std::string>> Probe::ask(
    std::string_view query, const std::function<bool(std::string_view)>& is_last) {
    std::vector<std::string> lines = lines_heard(exchange(query, [&](const std::string& heard) {
        return std::ranges::any_of(lines_heard(heard), is_last);
    }));
    const auto last = std::ranges::find_if(lines, is_last);
    if (last == lines.end()) return std::nullopt;
    lines.erase(last + 1, lines.end());
    return lines;
}

std::string Probe::exchange(std::string_view query,
                            const std::function<bool(const std::string&)>& is_enough) {
    // The end of an earlier answer must not pass for this one.
    listen(30ms, [](const std::string&) { return false; });
    log_traffic(Traffic::sent, query);
    link_.send(query);
    return listen(patience, is_enough);
}

std::string Probe::listen(Time silence, const std::function<bool(const std::string&)>& is_enough) {
    // Noise, or a device that is no plotter, may never fall silent.
    constexpr std::size_t most_bytes = 16'384;
    const Time deadline = link_.now() + silence + 3s;
    std::string heard;
    for (Time end = link_.now() + silence; link_.now() < std::min(end, deadline);) {
        if (observer_.request() != Request::proceed) throw Interrupted();
        const std::string bytes = link_.receive(std::min<Time>(end, link_.now() + 50ms));
        if (bytes.empty()) continue;
        heard += bytes;
        end = link_.now() + silence;
        if (heard.size() > most_bytes || is_enough(heard)) break;
    }
    if (!heard.empty()) log_traffic(Traffic::received, heard);
    return heard;
}

}  // namespace plotline::machines
