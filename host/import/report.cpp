#include "host/import/report.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/base/text.hpp"

namespace plotline::read {

Report::Report(const std::string& file, Lines lines) : file_(printable(file)), lines_(lines) {}

void Report::note(const std::string& text, std::vector<Suggestion> suggestions) {
    notes_.push_back({printable(text), Warning::Kind::note, std::move(suggestions)});
}

void Report::count(Warning::Kind kind, std::string_view verb, std::string_view noun,
                   LineNumber line, std::string_view detail) {
    for (Tally& tally : tallies_) {
        if (tally.verb == verb && tally.noun == noun && tally.detail == detail) {
            tally.first_line = std::min(tally.first_line, line);
            ++tally.count;
            return;
        }
    }
    tallies_.push_back({kind, std::string(verb), std::string(noun), std::string(detail), line, 1});
}

void Report::refuse(LineNumber line, const std::string& cause, std::string remedy) const {
    const std::string place = lines_ == Lines::shown ? fmt::format("{}:{}", file_, line) : file_;
    throw InputError(fmt::format("{}: {}", place, printable(cause)), std::move(remedy));
}

void Report::refuse(LineNumber line, const Limit& limit) const {
    refuse(line, fmt::format("the drawing is past the limit of {} {}", limit.most, limit.of_what),
           "simplify it, or split it into several files");
}

bool Report::has_counted(std::string_view noun) const {
    return std::ranges::any_of(tallies_, [&](const Tally& tally) { return tally.noun == noun; });
}

Warnings Report::warnings() const {
    Warnings all = notes_;
    for (const Tally& tally : tallies_) {
        const std::string place =
            fmt::format(" ({}line {})", tally.count > 1 ? "first on " : "", tally.first_line);
        all.push_back({fmt::format("{} {}{}{}{}", tally.verb, counted(tally.count, tally.noun),
                                   lines_ == Lines::shown ? place : "",
                                   tally.detail.empty() ? "" : ": ", printable(tally.detail)),
                       tally.kind});
    }
    return all;
}

}  // namespace plotline::read
