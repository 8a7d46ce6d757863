#include "host/apps/web/document_state.hpp"

#include <utility>

#include "common/base/fixable_error.hpp"
#include "host/apps/web/http.hpp"

namespace plotline::web {

DocumentView DocumentState::view() const {
    const std::scoped_lock lock(mutex_);
    DocumentView view = view_;
    if (wanted_) view.next_choices = wanted_->choices;
    if (const auto upload = upload_.lock()) {
        view.preparing = upload->name;
    } else if (wanted_) {
        view.preparing = wanted_->input ? wanted_->input->name : "";
    }
    return view;
}

std::shared_ptr<const DocumentState::Upload> DocumentState::expect(std::string name) {
    auto upload = std::make_shared<Upload>(Upload{std::move(name)});
    const std::scoped_lock lock(mutex_);
    if (const auto earlier = std::exchange(upload_, upload).lock()) {
        earlier->unwanted.request_stop();
    }
    return upload;
}

DocumentState::Change DocumentState::open(Input input, bool afresh) {
    const std::scoped_lock lock(mutex_);
    for (Waiter& waiter : waiters_) {
        if (waiter.for_file) waiter.shown.set_value(false);
    }
    std::erase_if(waiters_, [](const Waiter& waiter) { return waiter.for_file; });
    DocumentView next = wanted_.value_or(view_);
    // Layers belong to the file that they were chosen from.
    std::erase_if(next.choices, [](const Choice& choice) {
        return choice.name == "layer" || choice.name == "skip-layer" || choice.name == "pen-for";
    });
    if (afresh && next.input) {
        const bool placed = view_.prepared && view_.prepared->placing;
        forget_drawing(next.choices, placed ? view_.prepared->placing->page.size() : Point{});
    }
    next.input = std::make_shared<Input>(std::move(input));
    return want(std::move(next), true);
}

DocumentState::Change DocumentState::choose(const std::vector<Choice>& choices) {
    static_cast<void>(defaults_.options_for(choices));
    const std::scoped_lock lock(mutex_);
    DocumentView next = wanted_.value_or(view_);
    next.choices = with_plain_switches(choices);
    return want(std::move(next), false);
}

void DocumentState::revise(const std::function<void(std::vector<Choice>&)>& edit) {
    const std::scoped_lock lock(mutex_);
    DocumentView next = wanted_.value_or(view_);
    edit(next.choices);
    want(std::move(next), false);
}

void DocumentState::cancel() {
    const std::scoped_lock lock(mutex_);
    if (const auto upload = std::exchange(upload_, {}).lock()) upload->unwanted.request_stop();
    superseded_.request_stop();
    settle(false);
}

void DocumentState::show(std::shared_ptr<const Prepared> prepared) {
    const std::scoped_lock lock(mutex_);
    view_ = {
        .revision = view_.revision + 1, .choices = view_.choices, .prepared = std::move(prepared)};
}

DocumentState::Change DocumentState::want(DocumentView next, bool for_file) {
    std::exchange(superseded_, {}).request_stop();
    wanted_ = std::move(next);
    changed_.notify_one();
    return waiters_.emplace_back(Waiter{for_file}).shown.get_future();
}

void DocumentState::settle(bool shown) {
    wanted_.reset();
    for (Waiter& waiter : std::exchange(waiters_, {})) waiter.shown.set_value(shown);
}

void DocumentState::keep_preparing(const std::stop_token& closing) {
    for (;;) {
        DocumentView next;  // Outlives the lock, because freeing a large job takes a while.
        std::unique_lock lock(mutex_);
        if (!changed_.wait(lock, closing, [&] { return wanted_.has_value(); })) return;
        next = *wanted_;
        const std::stop_token superseded = superseded_.get_token();
        lock.unlock();
        if (next.input) prepare(next, superseded);
        lock.lock();
        if (superseded.stop_requested()) continue;
        next.revision = view_.revision + 1;
        std::swap(view_, next);
        settle(true);
    }
}

void DocumentState::prepare(DocumentView& next, const std::stop_token& superseded) const {
    next.prepared.reset();
    next.problem.reset();
    next.ways_out.clear();
    try {
        Options options = defaults_.options_for(next.choices);
        options.stop = superseded;
        next.prepared = std::make_shared<Prepared>(
            plotline::prepare(*next.input, options, {Mode::Kind::inspect}, defaults_.config()));
    } catch (const FixableError& error) {
        next.problem = current_error();
        next.ways_out = error.suggestions();
    } catch (const std::exception&) {
        next.problem = current_error();
    }
}

}  // namespace plotline::web
