// The course of a setup on its port: the controller, the profile to start from, and the steps.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <utility>

#include "common/base/files.hpp"
#include "common/base/text.hpp"
#include "common/machine/profile.hpp"
#include "common/machine/profile_files.hpp"
#include "host/job/port_notes.hpp"
#include "host/machines/families.hpp"
#include "host/pipeline/setup/steps.hpp"
#include "plotline/ports.hpp"

namespace plotline::setup {
namespace {

struct Step {
    const char* name;
    const char* summary;
    bool (*take)(Bench&);
};

/// The lift comes first, since every move begins by lifting the pen.
constexpr std::array<Step, 4> step_table{
    {{"lift", "How the pen is lifted", find_lift},
     {"axes", "The directions of the axes, the origin and the size of the bed", find_axes},
     {"pen", "The pen's heights", find_heights},
     {"test", "Scale, skew, backlash and low hops, from a test drawing", draw_and_measure}}};

/// Of the built-in profiles: those of the controller's family, or all if none has answered.
std::string ask_base(Interview& interview, const Contact* contact) {
    SetupQuestion question{.id = "profile", .text = "Which is most like your machine?"};
    if (contact) question.suggested = contact->controller.nearest;
    for (const EmbeddedFile& file : built_in_profiles()) {
        const std::string name = std::filesystem::path(file.name).stem().string();
        const Machine machine = load_machine(name);
        if (contact && machines::family_of(machine).setup != contact->support) continue;
        question.choices.insert(
            name == question.suggested ? question.choices.begin() : question.choices.end(),
            {name, fmt::format("{}: {}", name, machine.description)});
    }
    return interview.choose(question);
}

class Setup {
public:
    Setup(const SetupOptions& options, Interview& interview, const OpenLink& open)
        : options_(options), interview_(interview), open_(open), base_(options.machine) {}

    SetupResult run() {
        find_own_profile();
        if (options_.step.empty()) find_controller();
        if (path_.empty()) path_ = own_profile_path(name_ = ask_name());
        const bool is_new = !is_saved(path_);
        if (is_new && base_.empty()) base_ = choose_base();
        const bool base_is_file = extension_of(base_) == "toml";
        Draft draft(path_, base_is_file ? std::filesystem::absolute(base_).string() : base_);
        if (contact_) note_readings(draft, is_new);
        draft.save();
        const bool is_default = is_new || options_.step.empty();
        if (is_default) make_default(name_, options_.port);
        if (!options_.unattended) take_steps(draft);
        return {draft.machine(), path_, options_.port,
                contact_ ? contact_->controller.identity : "", is_default};
    }

private:
    void find_own_profile() {
        if (!options_.name.empty()) path_ = own_profile_path(name_ = options_.name);
        const std::string file = base_.empty() ? "" : profile_path(base_);
        if (!file.empty() && (path_.empty() || path_ == file)) {
            path_ = std::filesystem::absolute(file).string();
            name_ = file == own_profile_path(base_) ? base_ : path_;
            base_.clear();
        }
        if (path_.empty() && options_.unattended) {
            throw UsageError("the profile needs a name", "add --name, as in --name my-plotter");
        }
    }

    std::string ask_name() {
        return interview_.name({.id = "name",
                                .text = "What shall the profile be called? One of yours that has "
                                        "the name already is updated.",
                                .suggested = "my-plotter"});
    }

    void find_controller() {
        std::optional<Serial> hint;
        if (!base_.empty() || is_saved(path_)) {
            const Machine known = load_machine(base_.empty() ? path_ : base_);
            hint = known.serial;
        }
        const std::string& port = options_.port;
        has_baud_ = !is_network_port(port) && port != simulator_port;
        contact_ = search(open_, hint, !has_baud_, interview_);
        if (contact_) {
            return interview_.tell(
                fmt::format("Found {} on {}.", contact_->controller.identity, printable(port)));
        }
        const std::string silence =
            "no controller that plotline knows answers on " + printable(port);
        if (options_.unattended && !hint) {
            throw DeviceError(silence,
                              "check the port, the cable and the power; for a machine that never "
                              "answers, name its profile, as in --machine hpgl-cutter");
        }
        interview_.warn({silence + ", so nothing could be read; unless it is a cutter that never "
                                   "answers, check the port, the cable and the power"});
    }

    std::string choose_base() {
        if (!options_.unattended) return ask_base(interview_, contact_ ? &*contact_ : nullptr);
        const machines::FoundController& found = contact_->controller;
        if (!found.doubt.empty()) {
            interview_.warn({fmt::format(
                "{}, so the profile starts from {}; name another with --machine, or let "
                "`plotline setup` find out by showing",
                found.doubt, found.nearest)});
        }
        return found.nearest;
    }

    void note_readings(Draft& draft, bool is_new) {
        const std::string& identity = contact_->controller.identity;
        if (machines::family_of(draft.machine()).setup != contact_->support) {
            throw UsageError(fmt::format("{} is for another kind of controller than {}",
                                         printable(base_.empty() ? name_ : base_), identity),
                             base_.empty() ? "choose another name, or another port"
                                           : "leave out --machine, or choose another port");
        }
        const machines::Readings readings = contact_->controller.readings(draft.machine());
        std::vector<Assignment> keys = readings.facts;
        if (is_new) {
            keys.insert(keys.begin(), readings.starting_points.begin(),
                        readings.starting_points.end());
            keys.push_back({"description", "A plotter with " + identity});
        } else if (options_.unattended) {
            warn_of_kept_keys(draft, readings.starting_points);
        }
        const Serial& line = contact_->serial;
        const Serial& known = draft.machine().serial;
        if (has_baud_ && line.baud != known.baud) keys.push_back({"serial.baud", 1.0 * line.baud});
        if (has_baud_ && line.dtr != known.dtr) keys.push_back({"serial.dtr", line.dtr});
        try {
            draft.set(keys);
        } catch (const InputError&) {
            set_those_possible(draft, keys);
        }
    }

    void warn_of_kept_keys(const Draft& draft, const std::vector<Assignment>& keys) {
        std::vector<std::string> others;
        for (const Assignment& key : keys) {
            if (draft.contradicts(key)) others.push_back(key.text());
        }
        if (others.empty()) return;
        interview_.warn(
            {fmt::format("{} keeps its own values where the controller suggests {}; "
                         "to start afresh, choose another name",
                         draft.machine().name, join(others, ", "))});
    }

    void set_those_possible(Draft& draft, const std::vector<Assignment>& keys) {
        for (const Assignment& key : keys) {
            try {
                draft.set({key});
            } catch (const InputError&) {
                interview_.warn(
                    {fmt::format("the controller's settings give {}, which a profile "
                                 "cannot have, so it is left out",
                                 printable(key.text()))});
            }
        }
    }

    void take_steps(Draft& draft) {
        const std::unique_ptr<Link> link =
            contact_ ? std::move(contact_->link) : open_(draft.machine().serial);
        Bench bench(*link, draft, interview_);
        job::PortNotes(options_.port).note_pen(false);
        try {
            for (const Step& step : step_table) {
                if (!options_.step.empty() && options_.step != step.name) continue;
                if (!step.take(bench) && !options_.step.empty()) {
                    interview_.tell("This step does not apply to " + draft.machine().name + '.');
                }
                draft.save();
            }
        } catch (const Interrupted&) {
            bench.leave(false);
            throw Interrupted("stopped",
                              fmt::format("the steps that were finished are saved in {}; "
                                          "`plotline setup --help` shows how to take the others",
                                          printable(path_)));
        } catch (...) {
            bench.leave(true);
            throw;
        }
    }

    const SetupOptions& options_;
    Interview& interview_;
    const OpenLink& open_;
    std::string base_;
    std::string name_;  ///< As config.toml would have it.
    std::string path_;
    std::optional<Contact> contact_;
    bool has_baud_ = false;
};

}  // namespace

SetupResult run(const SetupOptions& options, Interview& interview, const OpenLink& open) {
    return Setup(options, interview, open).run();
}

}  // namespace plotline::setup

namespace plotline {

std::vector<SetupStep> setup_steps() {
    std::vector<SetupStep> steps;
    steps.reserve(setup::step_table.size());
    for (const setup::Step& step : setup::step_table) steps.push_back({step.name, step.summary});
    return steps;
}

}  // namespace plotline
