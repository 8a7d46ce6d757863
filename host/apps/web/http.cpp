#include "host/apps/web/http.hpp"

#include <charconv>
#include <nlohmann/json.hpp>

#include "common/base/text.hpp"

namespace plotline::web {
namespace {

std::string percent_decoded(std::string_view text) {
    std::string plain;
    for (std::size_t i = 0; i < text.size(); ++i) {
        unsigned code = 0;
        const char* digits = text.data() + i + 1;
        if (text[i] == '%' && i + 2 < text.size() &&
            std::from_chars(digits, digits + 2, code, 16).ptr == digits + 2) {
            plain += static_cast<char>(code);
            i += 2;
        } else {
            plain += text[i] == '+' ? ' ' : text[i];
        }
    }
    return plain;
}

}  // namespace

std::string Request::header(const std::string& name) const {
    const auto found = headers.find(name);
    return found == headers.end() ? "" : found->second;
}

std::string Request::parameter(std::string_view name) const {
    const std::size_t query = target.find('?');
    if (query == std::string::npos) return {};
    for (const std::string_view pair : split(std::string_view(target).substr(query + 1), '&')) {
        if (pair.starts_with(name) && pair.substr(name.size()).starts_with('=')) {
            return percent_decoded(pair.substr(name.size() + 1));
        }
    }
    return {};
}

Response refusal(int status, const Error& error) {
    const nlohmann::json body{{"error", printable(error.what())},
                              {"remedy", printable(error.remedy())}};
    return {status, body.dump()};
}

Conflict change_called_off() {
    return Conflict("the change was cancelled, or a newer drawing took its place",
                    "send it again if you still want it");
}

Error current_error() {
    try {
        throw;
    } catch (const Error& error) {
        return error;
    } catch (const std::bad_alloc&) {
        return Error("out of memory", "open a smaller drawing");
    } catch (const std::exception& error) {
        return Error(error.what(), "this is a fault in plotline: please report it");
    }
}

Response refusal_of_exception() {
    try {
        throw;
    } catch (const nlohmann::json::exception& error) {
        return refusal(status::bad_request,
                       Error(error.what(), "send the JSON that the API takes"));
    } catch (const UsageError& error) {
        return refusal(status::bad_request, error);
    } catch (const Conflict& error) {
        return refusal(status::conflict, error);
    } catch (const Interrupted& error) {
        return refusal(status::conflict, error);
    } catch (const Error& error) {
        return refusal(status::unusable, error);
    } catch (const std::exception&) {
        return refusal(status::internal, current_error());
    }
}

}  // namespace plotline::web
