#include "host/apps/web/running_page.hpp"

#include <fmt/core.h>

#include <chrono>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <nlohmann/json.hpp>
#include <utility>

// Boost 1.74 needs <utility> first.
#include <boost/asio/ip/tcp.hpp>

#include "common/base/text.hpp"
#include "common/platform/files.hpp"

namespace plotline::web {
namespace {

constexpr std::string_view announcement_heading = "plotline page 1";

std::filesystem::path announcement_file() {
    return std::filesystem::path(platform::state_folder()) / "page";
}

std::string percent_encoded(std::string_view text) {
    std::string encoded;
    for (const char c : text) encoded += fmt::format("%{:02X}", static_cast<unsigned char>(c));
    return encoded;
}

/// The parts of "http://HOST:PORT/#token=TOKEN".
struct PageAddress {
    explicit PageAddress(std::string_view url) {
        url.remove_prefix(url.find("//") + 2);
        authority = url.substr(0, url.find('/'));
        host = authority.substr(0, authority.rfind(':'));
        port = authority.substr(authority.rfind(':') + 1);
        if (host.starts_with('[')) host = host.substr(1, host.size() - 2);
        if (const std::size_t sign = url.find('='); sign != url.npos) token = url.substr(sign + 1);
    }

    std::string authority, host, port, token;
};

}  // namespace

Descriptor announce_page(const std::string& url) {
    const std::filesystem::path path = announcement_file();
    std::error_code error;
    create_directories(path.parent_path(), error);
    std::ofstream(path, std::ios::app).close();
    // It will hold the token.
    permissions(path, std::filesystem::perms::owner_read | std::filesystem::perms::owner_write,
                error);
    if (error || !platform::is_unlocked(path.string())) return Descriptor();
    resize_file(path, 0, error);
    Descriptor file = platform::open_locked(path.string());
    if (file) platform::write_at(file, 0, fmt::format("{}\n{}\n", announcement_heading, url));
    return file;
}

std::optional<std::string> running_page() {
    const std::filesystem::path path = announcement_file();
    if (platform::is_unlocked(path.string())) return std::nullopt;
    std::ifstream file(path, std::ios::binary);
    std::string heading;
    std::string url;
    std::getline(std::getline(file, heading), url);
    if (!file.good() || heading != announcement_heading) return std::nullopt;
    return url;
}

void send_to_page(const std::string& url, const Input& drawing) {
    const PageAddress address(url);
    boost::asio::ip::tcp::iostream server;
    server.expires_after(std::chrono::seconds(30));
    server.connect(address.host, address.port);
    server << fmt::format(
                  "POST /api/v1/drawing?keep=false&name={} HTTP/1.1\r\nHost: {}\r\n"
                  "Authorization: Bearer {}\r\nContent-Length: {}\r\nConnection: close\r\n\r\n",
                  percent_encoded(drawing.name), address.authority, address.token,
                  drawing.bytes.size())
           << drawing.bytes << std::flush;
    const std::string reply(std::istreambuf_iterator<char>(server), {});
    if (reply.starts_with("HTTP/1.1 200")) return;
    const std::size_t head = std::min(reply.find("\r\n\r\n"), reply.size());
    const auto problem = nlohmann::json::parse(reply.substr(head), nullptr, false);
    if (!problem.is_object()) {
        throw InputError(fmt::format("the page at {} does not answer", address.authority),
                         "wake or end the `plotline serve` that is running, and try again");
    }
    throw InputError(fmt::format("the page cannot take {}: {}", drawing.name,
                                 printable(problem.value("error", ""))),
                     printable(problem.value("remedy", "")));
}

}  // namespace plotline::web
