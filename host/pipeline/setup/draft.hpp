// The profile that is being made. It is kept as text, so that its owner's comments stay.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "common/machine/machine.hpp"
#include "common/machine/toml_edit.hpp"

namespace plotline::setup {

class Draft {
public:
    /// The file at `path` if there is one, or else a new profile. A `base` replaces the file's.
    Draft(std::string path, const std::string& base);

    [[nodiscard]] const std::string& path() const { return path_; }
    [[nodiscard]] const Machine& machine() const { return machine_; }

    /// As it would be after `set`.
    [[nodiscard]] Machine with(const std::vector<Assignment>& keys) const;

    /// Throws InputError, and changes nothing, if the profile would then be impossible.
    void set(const std::vector<Assignment>& keys);

    /// True if it has the key, with another value.
    [[nodiscard]] bool contradicts(const Assignment& key) const;

    /// Makes every lift a full one.
    void forget_clear();

    void save() const;

private:
    [[nodiscard]] std::string text_with(const std::vector<Assignment>& keys) const;

    std::string path_;
    std::string text_;
    Machine machine_;
};

[[nodiscard]] bool is_saved(const std::string& path);

/// Empty if it will do as the name of a profile's file, on any system.
[[nodiscard]] std::string fault_in_name(const std::string& name);

/// Rewrites config.toml. Throws InputError, and changes nothing, if it is or would be damaged.
void edit_config(const std::function<std::string(const std::string&)>& edit);

/// Names both in config.toml, where all else stays as it is.
void make_default(const std::string& machine, const std::string& port);

}  // namespace plotline::setup
