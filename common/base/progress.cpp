#include "common/base/progress.hpp"

#include <algorithm>
#include <utility>

#include "common/base/cancellation.hpp"

namespace plotline {
namespace {

thread_local const ProgressScope::Listener* innermost_listener = nullptr;
thread_local ProgressStage* innermost_stage = nullptr;

}  // namespace

ProgressScope::ProgressScope(Listener listener)
    : listener_(std::move(listener)), previous_(std::exchange(innermost_listener, &listener_)) {}

ProgressScope::~ProgressScope() {
    innermost_listener = previous_;
}

ProgressStage::ProgressStage(std::string_view name, std::size_t steps)
    : name_(name), steps_(steps), previous_(std::exchange(innermost_stage, this)) {}

ProgressStage::~ProgressStage() {
    innermost_stage = previous_;
}

void ProgressStage::reach(double fraction) {
    cancellation_point();
    if (innermost_listener == nullptr || innermost_stage == nullptr) return;
    (*innermost_listener)(innermost_stage->name_, std::min(1.0, fraction));
}

void ProgressStage::reach(std::size_t done, std::size_t total) {
    if (total == 0) return cancellation_point();
    reach(static_cast<double>(done) / static_cast<double>(total));
}

void ProgressStage::step() {
    if (innermost_stage == nullptr) return cancellation_point();
    reach(++innermost_stage->steps_done_, innermost_stage->steps_);
}

}  // namespace plotline
