#include "host/job/notifier.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <utility>

#include "common/base/text.hpp"
#include "common/platform/process.hpp"

namespace plotline::job {
namespace {

platform::Command command_for(const Notify& notify, const Notice& notice) {
    platform::Command command{notify.command};
    for (const NoticeField& field : notice_fields) {
        const std::string value = printable(notice.*field.value);
        command.variables[field.variable] = value;
        for (std::size_t i = 1; i < command.words.size(); ++i) {
            if (notify.command[i] == field.placeholder) command.words[i] = value;
        }
    }
    return command;
}

}  // namespace

Notifier::Notifier(Notify notify, const Job& job, Operator& user)
    : notify_(std::move(notify)), job_(job), user_(user) {}

void Notifier::reached(const Checkpoint& checkpoint) {
    checkpoint_ = checkpoint;
    poll();
}

void Notifier::waiting(const Wait& wait) {
    // Whoever has paused the plot knows that it waits.
    if (wait.reason == Wait::Reason::paused) return;
    send({.event = "waiting",
          .message = fmt::format("The plot of {} is waiting. {}", job_.name, wait.message),
          .reason = name_of(wait.reason)});
}

void Notifier::ended(Outcome outcome) {
    const char* event = outcome == Outcome::finished ? "finished" : "stopped";
    send({.event = event, .message = fmt::format("The plot of {} has {}.", job_.name, event)});
    flush();
}

void Notifier::failed(const std::exception& error) {
    send({.event = "failed",
          .message = fmt::format("The plot of {} has failed: {}", job_.name, error.what())});
    flush();
}

void Notifier::send(Notice notice) {
    if (notify_.command.empty() || std::ranges::count(notify_.on, notice.event) == 0) return;
    notice.name = job_.name;
    notice.machine = job_.machine.name;
    if (!job_.plot.passes.empty()) notice.pen = pass_at(job_, checkpoint_).pen.name;
    auto work = [earlier = std::move(running_), command = command_for(notify_, notice)]() mutable {
        Warnings warnings = earlier.valid() ? earlier.get() : Warnings{};
        const platform::RunResult result = platform::run(command, {std::chrono::seconds(20)});
        if (!result.succeeded()) {
            warnings.push_back({fmt::format("notify.command in config.toml: {} {}",
                                            command.words.front(), result.failure())});
        }
        return warnings;
    };
    running_ = std::async(std::launch::async, std::move(work));
}

void Notifier::poll() {
    if (running_.valid() && running_.wait_for(Time{}) == std::future_status::ready) flush();
}

void Notifier::flush() {
    if (!running_.valid()) return;
    for (const Warning& warning : running_.get()) user_.warn(warning);
}

const char* name_of(Wait::Reason reason) {
    switch (reason) {
        case Wait::Reason::pen_change: return "pen_change";
        case Wait::Reason::layer: return "layer";
        case Wait::Reason::refill: return "refill";
        case Wait::Reason::profile: return "profile";
        case Wait::Reason::paper: return "paper";
        case Wait::Reason::paused: break;
    }
    return "paused";
}

const Pass& pass_at(const Job& job, const Checkpoint& checkpoint) {
    const Plot& plot = job.plot_on(checkpoint.sheet);
    return plot.passes[StrokeIndex(plot).pass_of(checkpoint.ink_end.stroke)];
}

}  // namespace plotline::job
