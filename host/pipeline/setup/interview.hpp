// Puts questions to the user, and lets through only the answers that they allow.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "host/machines/driver.hpp"
#include "plotline/setup.hpp"

namespace plotline::setup {

/// Every question throws Interrupted if the user stops. A driver at work reports to this too.
class Interview : public machines::RequestsOnly {
public:
    Interview(SetupGuide& guide, Operator& user) : guide_(guide), user_(user) {}

    /// Says what will move, and returns when the user is ready.
    void announce(const std::string& id, const std::string& text, const std::string& movement);

    /// Returns the id of the choice.
    [[nodiscard]] std::string choose(SetupQuestion question);
    [[nodiscard]] double number(SetupQuestion question);
    [[nodiscard]] double height(SetupQuestion question,
                                const std::function<void(double)>& move_pen);
    [[nodiscard]] std::string name(SetupQuestion question);

    void tell(const std::string& news) { guide_.tell(news); }

    Request request() override { return user_.request(); }
    void warn(const Warning& warning) override { user_.warn(warning); }
    bool wait(const std::string& message) override;

    /// Lets a moment pass, and keeps a connected machine alive meanwhile.
    std::function<void()> rest;

private:
    /// `fault_in` says why an answer is refused, or nothing.
    SetupAnswer ask(SetupQuestion question,
                    const std::function<std::string(const SetupAnswer&)>& fault_in);
    SetupAnswer ask_number(const SetupQuestion& question);

    SetupGuide& guide_;
    Operator& user_;
    bool driver_is_waiting_ = false;
};

}  // namespace plotline::setup
