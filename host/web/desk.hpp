// The drawing that every browser sees, with its options and the job that they make.
#pragma once

#include <memory>
#include <mutex>
#include <optional>

#include "host/pipeline/prepare.hpp"

namespace plotline::web {

/// An option as it would be typed. A switch has no value.
struct Choice {
    std::string name;
    std::string value;
};

struct DeskView {
    unsigned revision = 0;  ///< Grows with every change.
    std::vector<Choice> choices;
    std::shared_ptr<const pipeline::Input> input;  ///< Absent for a job from the journal.
    std::shared_ptr<const pipeline::Prepared> prepared;
    std::optional<Error> problem;  ///< Why there is no job, if there is a file.
};

/// Safe on any thread. Changes take turns; `view` never waits for one.
class Desk {
public:
    /// `base` holds the server's own options, which browsers add to.
    Desk(pipeline::Options base, pipeline::Config config);

    [[nodiscard]] DeskView view() const;

    void open(pipeline::Input input);

    /// Replaces all choices. Throws UsageError, and changes nothing, if one is impossible or names
    /// a file.
    void choose(std::vector<Choice> choices);

    void show(std::shared_ptr<const pipeline::Prepared> prepared);

    /// The machine that the user has chosen. Throws UsageError if there is none.
    [[nodiscard]] Machine machine() const;

    /// The name of that machine, or nothing.
    [[nodiscard]] std::string machine_name(const DeskView& view) const;

    /// The drawing as `convert` would write it.
    [[nodiscard]] std::string convert(pipeline::Format format) const;

    /// The command line that would plot the same, quoted for a shell.
    [[nodiscard]] std::string command(const DeskView& view) const;

private:
    [[nodiscard]] pipeline::Options options_for(const std::vector<Choice>& choices) const;
    void prepare_and_publish(DeskView next);
    void publish(DeskView next);

    pipeline::Options base_;
    pipeline::Config config_;
    mutable std::mutex working_;
    mutable std::mutex viewing_;
    DeskView view_;
};

}  // namespace plotline::web
