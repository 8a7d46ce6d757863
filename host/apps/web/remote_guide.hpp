// The people at their browsers, as the guide of a setup.
#pragma once

#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "plotline/setup.hpp"

namespace plotline::web {

/// The plotter's thread calls the SetupGuide side; any thread may call the rest.
class RemoteGuide : public SetupGuide {
public:
    struct View {
        std::string step;                       ///< The only one that is taken, or empty for all.
        std::optional<SetupQuestion> question;  ///< Nothing while the machine is at work.
        unsigned serial = 0;                    ///< Grows with every question.
        std::vector<std::string> news;          ///< Since the last answer.
        std::optional<SetupResult> result;      ///< Once it has ended well.
    };

    [[nodiscard]] View view() const;

    /// Forgets the last setup.
    void begin(std::string step);
    void end(std::optional<SetupResult> result);

    /// Throws Conflict unless that question is the open one: a second click, or a second browser,
    /// must not answer a question that nobody has seen.
    void answer(unsigned serial, SetupAnswer answer);

    void asking(const SetupQuestion& question) override;
    [[nodiscard]] std::optional<SetupAnswer> reply() override;
    void tell(const std::string& news) override;

private:
    mutable std::mutex mutex_;
    View view_;
    std::optional<SetupAnswer> answer_;
};

}  // namespace plotline::web
