#include "host/apps/web/guard.hpp"

#include <doctest/doctest.h>

using namespace plotline::web;

namespace {

int verdict(const Guard& guard, std::map<std::string, std::string> headers,
            const std::string& target = "/api/v1/state") {
    return guard.check({"GET", target, std::move(headers)}).value_or(Response{}).status;
}

}  // namespace

TEST_CASE("only the server's own names are answered") {
    for (const char* host : {"localhost:8420", "127.0.0.1:9000", "[::1]:8420", "LOCALHOST"}) {
        CHECK(verdict({}, {{"host", host}}) == status::ok);
    }
    for (const char* host :
         {"", "other.example", "localhost.example:8420", "127.0.0.1.example", "192.0.2.1"}) {
        CHECK(verdict({}, {{"host", host}}, "/") == status::forbidden);
    }
    for (const char* host : {"pi:8420", "pi.local:8420", "192.0.2.1:8420"}) {
        CHECK(verdict({"secret", "pi"}, {{"host", host}}, "/") == status::ok);
    }
    CHECK(verdict({"secret", "pi"}, {{"host", "pi.example"}}, "/") == status::forbidden);
}

TEST_CASE("a page from another origin is refused") {
    const auto from = [](const char* header, const char* value) {
        return verdict({}, {{"host", "localhost:8420"}, {header, value}});
    };
    CHECK(from("origin", "http://localhost:8420") == status::ok);
    CHECK(from("origin", "http://localhost:8421") == status::forbidden);
    CHECK(from("origin", "null") == status::forbidden);
    CHECK(from("sec-fetch-site", "same-origin") == status::ok);
    CHECK(from("sec-fetch-site", "cross-site") == status::forbidden);
}

TEST_CASE("the API needs the whole token") {
    const auto with = [](const char* given) {
        return verdict({"secret"}, {{"host", "localhost"}, {"authorization", given}});
    };
    CHECK(with("Bearer secret") == status::ok);
    for (const char* wrong : {"", "Bearer ", "Bearer secre", "Bearer secretBearer secret"}) {
        CHECK(with(wrong) == status::unauthorized);
    }
    CHECK(make_token() != make_token());
}
