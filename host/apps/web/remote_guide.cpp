#include "host/apps/web/remote_guide.hpp"

#include <utility>

#include "host/apps/web/http.hpp"

namespace plotline::web {

RemoteGuide::View RemoteGuide::view() const {
    const std::scoped_lock lock(mutex_);
    return view_;
}

void RemoteGuide::begin(std::string step) {
    const std::scoped_lock lock(mutex_);
    view_ = {std::move(step), std::nullopt, view_.serial, {}, std::nullopt};
    answer_.reset();
}

void RemoteGuide::end(std::optional<SetupResult> result) {
    const std::scoped_lock lock(mutex_);
    view_.question.reset();
    view_.result = std::move(result);
}

void RemoteGuide::answer(unsigned serial, SetupAnswer answer) {
    const std::scoped_lock lock(mutex_);
    if (!view_.question || serial != view_.serial) {
        throw Conflict("that question is no longer open", "answer the one that is");
    }
    view_.question.reset();
    view_.news.clear();
    answer_ = std::move(answer);
}

void RemoteGuide::asking(const SetupQuestion& question) {
    const std::scoped_lock lock(mutex_);
    view_.question = question;
    ++view_.serial;
}

std::optional<SetupAnswer> RemoteGuide::reply() {
    const std::scoped_lock lock(mutex_);
    return std::exchange(answer_, std::nullopt);
}

void RemoteGuide::tell(const std::string& news) {
    const std::scoped_lock lock(mutex_);
    view_.news.push_back(news);
}

}  // namespace plotline::web
