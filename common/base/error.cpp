#include "common/base/error.hpp"

namespace plotline {

std::string Warning::remedy() const {
    std::string words;
    for (const Suggestion& suggestion : suggestions) {
        words += (words.empty() ? "to " : "; to ") + suggestion.action + ':';
        for (const auto& [option, value] : suggestion.settings) {
            words += " --" + option;
            if (value.empty()) continue;
            words += value.find(' ') == std::string::npos ? ' ' + value : " \"" + value + '"';
        }
    }
    return words;
}

std::string Warning::message() const {
    return suggestions.empty() ? text : text + "; " + remedy();
}

}  // namespace plotline
