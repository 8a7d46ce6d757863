// The drawing that every browser sees, with its options and the job that they make.
#pragma once

#include <condition_variable>
#include <functional>
#include <future>
#include <memory>
#include <mutex>
#include <optional>
#include <thread>

#include "host/apps/web/choices.hpp"
#include "plotline/prepare.hpp"

namespace plotline::web {

struct DocumentView {
    unsigned revision = 0;  ///< Grows with every change.
    std::vector<Choice> choices;
    std::shared_ptr<const Input> input;  ///< Absent for a job from the journal.
    std::shared_ptr<const Prepared> prepared;
    std::optional<Error> problem;      ///< Why there is no job, if there is a file.
    std::vector<Suggestion> ways_out;  ///< Of the problem.

    /// The name of the drawing that is on its way to replace all this, uploading or being prepared.
    std::optional<std::string> preparing;
    std::optional<std::vector<Choice>> next_choices;  ///< Those that it is being prepared with.
};

/// Prepares on a thread of its own, always for the newest file and choices. Until that is done the
/// view stays as it was. Safe on any thread, and no call waits for a preparation.
class DocumentState {
public:
    /// True once the change shows in the view. False if it was cancelled, or its file replaced.
    using Change = std::shared_future<bool>;

    /// A file that is still arriving. It counts as being prepared for as long as it is held.
    struct Upload {
        std::string name;
        std::stop_source unwanted;
    };

    explicit DocumentState(const Defaults& defaults) : defaults_(defaults) {}
    ~DocumentState() { cancel(); }

    [[nodiscard]] DocumentView view() const;

    /// Makes any earlier upload unwanted.
    [[nodiscard]] std::shared_ptr<const Upload> expect(std::string name);

    /// `afresh` drops the choices that were made for the drawing before, such as its angle.
    Change open(Input input, bool afresh);

    /// Replaces all choices. Throws UsageError, and changes nothing, if one is impossible or names
    /// a file.
    Change choose(const std::vector<Choice>& choices);

    /// Edits the newest choices and prepares again, as when a profile or the config has changed.
    void revise(const std::function<void(std::vector<Choice>&)>& edit);

    /// Drops every change that does not show yet.
    void cancel();

    /// Shows a job from the journal, which has no file.
    void show(std::shared_ptr<const Prepared> prepared);

private:
    struct Waiter {
        bool for_file = false;
        std::promise<bool> shown;
    };

    // These two need the lock.
    Change want(DocumentView next, bool for_file);
    void settle(bool shown);

    void keep_preparing(const std::stop_token& closing);
    void prepare(DocumentView& next, const std::stop_token& superseded) const;

    const Defaults& defaults_;

    mutable std::mutex mutex_;
    std::condition_variable_any changed_;
    DocumentView view_;
    std::weak_ptr<Upload> upload_;
    std::optional<DocumentView> wanted_;
    std::stop_source superseded_;
    std::vector<Waiter> waiters_;

    std::jthread thread_{[this](const std::stop_token& closing) { keep_preparing(closing); }};
};

}  // namespace plotline::web
