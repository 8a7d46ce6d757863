// An error that other options would avoid, so that a page can offer them as a button.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "common/base/error.hpp"

namespace plotline {

class FixableError : public InputError {
public:
    FixableError(const std::string& cause, std::string remedy,
                 std::vector<Suggestion> suggestions = {})
        : InputError(cause, std::move(remedy)), suggestions_(std::move(suggestions)) {}

    [[nodiscard]] const std::vector<Suggestion>& suggestions() const { return suggestions_; }
    void suggest(Suggestion suggestion) { suggestions_.push_back(std::move(suggestion)); }

private:
    std::vector<Suggestion> suggestions_;
};

}  // namespace plotline
