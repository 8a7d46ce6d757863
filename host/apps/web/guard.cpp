#include "host/apps/web/guard.hpp"

#include <fmt/core.h>

#include <random>
#include <utility>

// Boost 1.74 needs <utility> first.
#include <boost/asio/ip/address.hpp>

#include "common/base/text.hpp"

namespace plotline::web {
namespace {

/// Another site can point a name of its own at this address, but it cannot own an address.
bool is_own_host(const std::string& host, const std::string& own_name) {
    const bool bracketed = host.starts_with('[');
    const std::string name =
        to_lower(bracketed ? host.substr(1, host.find(']') - 1) : host.substr(0, host.find(':')));
    boost::system::error_code no_address;
    const auto address = boost::asio::ip::make_address(name, no_address);
    if (!no_address && address.is_v6() == bracketed && name.find('%') == std::string::npos) {
        return !own_name.empty() || name.starts_with("127.") || name == "::1";
    }
    return name == "localhost" ||
           (!own_name.empty() && (name == own_name || name == own_name + ".local"));
}

/// Takes as long for a near miss as for a wild guess.
bool same_secret(std::string_view given, std::string_view secret) {
    std::size_t difference = given.size() ^ secret.size();
    for (std::size_t i = 0; i < given.size(); ++i) {
        difference |= static_cast<unsigned char>(given[i] ^ secret[i % secret.size()]);
    }
    return difference == 0;
}

}  // namespace

std::optional<Response> Guard::check(const Request& head) const {
    const std::string host = head.header("host");
    if (!is_own_host(host, own_name)) {
        return refusal(status::forbidden,
                       Error(fmt::format("this server is not called \"{}\"", host),
                             "use the address that `plotline serve` printed"));
    }
    const bool for_api = head.path().starts_with("/api/");
    const std::string origin = head.header("origin");
    if ((!origin.empty() && origin != "http://" + host) ||
        (for_api && head.header("sec-fetch-site").ends_with("-site"))) {
        return refusal(status::forbidden,
                       Error("another site may not use this server", "use plotline's own page"));
    }
    if (for_api && !token.empty() &&
        !same_secret(head.header("authorization"), "Bearer " + token)) {
        return refusal(status::unauthorized,
                       Error("the token is missing or wrong",
                             "open the whole address that `plotline serve` printed"));
    }
    return std::nullopt;
}

std::string make_token() {
    std::random_device source;
    return fmt::format("{:08x}{:08x}{:08x}{:08x}", source(), source(), source(), source());
}

}  // namespace plotline::web
