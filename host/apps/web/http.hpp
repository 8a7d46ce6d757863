// Requests and responses as plain values, so that only one file needs an HTTP library.
#pragma once

#include <functional>
#include <map>
#include <stop_token>
#include <string>
#include <string_view>
#include <variant>

#include "common/base/error.hpp"

namespace plotline::web {

inline constexpr std::size_t largest_upload = std::size_t{64} << 20U;
inline constexpr std::size_t largest_request = std::size_t{64} << 10U;

struct Request {
    std::string method;
    std::string target;                          ///< The path and the query, as they were sent.
    std::map<std::string, std::string> headers;  ///< By names in lower case.
    std::string body;

    [[nodiscard]] std::string path() const { return target.substr(0, target.find('?')); }

    /// Each is empty if it is not there.
    [[nodiscard]] std::string header(const std::string& name) const;
    [[nodiscard]] std::string parameter(std::string_view name) const;
};

namespace status {
inline constexpr int ok = 200;
inline constexpr int bad_request = 400;
inline constexpr int unauthorized = 401;
inline constexpr int forbidden = 403;
inline constexpr int not_found = 404;
inline constexpr int conflict = 409;
inline constexpr int too_large = 413;
inline constexpr int unusable = 422;
inline constexpr int internal = 500;
}  // namespace status

struct Response {
    int status = status::ok;
    std::string body;
    std::string type = "application/json";
};

/// Where work runs. Each pool has threads of its own, so that no kind of work queues behind
/// another.
enum class Pool {
    events,      ///< The thread that serves the sockets. Only for what takes no time.
    status,      ///< Short reads.
    reading,     ///< Previews and journals, which may be huge.
    converting,  ///< Downloads, one at a time, since each holds a whole drawing.
    waiting,     ///< Waits for a preparation.
};

struct Deferred;
using Reply = std::variant<Response, Deferred>;

/// The rest of a request's work.
struct Deferred {
    Pool pool = Pool::events;
    std::function<Reply()> work;
};

/// What is decided from a request's head, before its body is read.
struct Admission {
    std::size_t largest_body = largest_request;
    std::function<Reply(Request)> handle;  ///< On the event thread, in order of arrival.
    std::stop_token unwanted;              ///< Ends the reading. Requested on the event thread.
};

/// A request that makes sense, but not now.
class Conflict : public Error {
public:
    using Error::Error;
};

[[nodiscard]] Response refusal(int status, const Error& error);

[[nodiscard]] Conflict change_called_off();

/// The exception that is being handled, in words for the user, and as a refusal.
[[nodiscard]] Error current_error();
[[nodiscard]] Response refusal_of_exception();

}  // namespace plotline::web
