#include "common/base/cancellation.hpp"

#include "common/base/error.hpp"

namespace plotline {
namespace {

thread_local const CancellationScope* innermost_scope = nullptr;

}  // namespace

CancellationScope::CancellationScope(const CancellationScope* outer)
    : outer_(outer), previous_(std::exchange(innermost_scope, this)) {}

CancellationScope::~CancellationScope() {
    innermost_scope = previous_;
}

const CancellationScope* CancellationScope::current() {
    return innermost_scope;
}

void cancellation_point() {
    if (innermost_scope != nullptr && innermost_scope->cancelled()) throw Interrupted("cancelled");
}

}  // namespace plotline
