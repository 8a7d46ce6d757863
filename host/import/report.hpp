// What a reader has to tell: warnings, once for each kind, and refusals.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "common/base/cancellation.hpp"
#include "common/base/error.hpp"

namespace plotline::read {

using LineNumber = std::uint32_t;

struct Limit {
    std::size_t most;
    std::string_view of_what;
};

class Report {
public:
    /// Those of an SVG that was made from another format mean nothing to the user.
    enum class Lines { shown, unseen };

    explicit Report(const std::string& file, Lines lines = Lines::shown);

    /// Something about the file as a whole.
    void note(const std::string& text, std::vector<Suggestion> suggestions = {});

    /// Counts one more `noun`, to be told as "cannot draw 3 images (first on line 9): `detail`".
    void count(Warning::Kind kind, std::string_view verb, std::string_view noun, LineNumber line,
               std::string_view detail = {});
    void omit(std::string_view verb, std::string_view noun, LineNumber line,
              std::string_view detail = {}) {
        count(Warning::Kind::omission, verb, noun, line, detail);
    }

    [[noreturn]] void refuse(LineNumber line, const std::string& cause, std::string remedy) const;
    [[noreturn]] void refuse(LineNumber line, const Limit& limit) const;

    /// Whatever is limited can be slow, so this is also where reading can be cancelled.
    void check(std::size_t used, const Limit& limit, LineNumber line) const {
        cancellation_point();
        if (used > limit.most) refuse(line, limit);
    }

    [[nodiscard]] const std::string& file() const { return file_; }
    [[nodiscard]] bool has_counted(std::string_view noun) const;
    [[nodiscard]] Warnings warnings() const;

private:
    struct Tally {
        Warning::Kind kind;
        std::string verb, noun, detail;
        LineNumber first_line;
        std::size_t count;
    };

    std::string file_;
    Lines lines_;
    Warnings notes_;
    std::vector<Tally> tallies_;
};

}  // namespace plotline::read
