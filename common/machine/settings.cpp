#include "common/machine/settings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <optional>

#include "common/base/error.hpp"
#include "common/base/text.hpp"

namespace plotline {
namespace {

std::string remedy_for_key(const std::string& key, const std::vector<std::string>& known) {
    const auto last_name = [](const std::string& text) { return text.substr(text.rfind('.') + 1); };
    const auto table = [](const std::string& text) { return text.substr(0, text.find('.')); };
    const auto those = [&](const auto& test) {
        std::vector<std::string> keys;
        std::ranges::copy_if(known, std::back_inserter(keys), test);
        return keys;
    };
    const std::string name = last_name(key);
    std::optional<std::string> meant = closest(key, known);
    const auto misplaced = those([&](const auto& other) { return last_name(other) == name; });
    if (!meant && misplaced.size() == 1) meant = misplaced.front();
    if (meant) return fmt::format("did you mean {}?", *meant);

    auto akin = those([&](const auto& other) { return other.find(name) != std::string::npos; });
    if (akin.empty()) akin = those([&](const auto& other) { return table(other) == table(key); });
    return "the nearest keys are: " + join(closest_few(key, akin.empty() ? known : akin, 4), ", ");
}

}  // namespace

void Settings::overlay(const Settings& later) {
    for (const auto& [key, entry] : later.entries_) entries_[key] = entry;
    for (const auto& [key, line] : later.table_lines_) table_lines_.try_emplace(key, line);
    if (!later.source_.empty()) source_ = later.source_;
}

void Settings::supply(const std::string& key, Scalar value) {
    entries_.try_emplace(key, Entry{{std::move(value)}, false, source_, 1});
}

void Settings::check_version(int newest) {
    supply("version", 1.0);
    int version = 0;
    read("version", version, {1, 1e6});
    if (version > newest) reject("version", "is that of a newer plotline", "update plotline");
}

std::vector<std::string> Settings::tables_in(const std::string& table) const {
    std::multimap<std::size_t, std::string> by_line;
    for (const auto& [key, line] : table_lines_) {
        if (key.starts_with(table + '.')) by_line.emplace(line, key.substr(table.size() + 1));
    }
    std::vector<std::string> names;
    names.reserve(by_line.size());
    for (const auto& [line, name] : by_line) names.push_back(name);
    return names;
}

const Settings::Entry* Settings::consult(const std::string& key) {
    known_keys_.insert(key);
    const auto found = entries_.find(key);
    return found == entries_.end() ? nullptr : &found->second;
}

std::string Settings::word_at(const std::string& key) const {
    if (!has(key) || has_list(key)) return {};
    const auto* text = std::get_if<std::string>(&entries_.at(key).values.front());
    return text ? to_lower(trim(*text)) : "";
}

double Settings::number_in(const std::string& key, const Scalar& value, Range range) const {
    const std::string remedy = fmt::format("give a plain number from {} to {}",
                                           decimal(range.lowest, 6), decimal(range.highest, 6));
    const auto* number = std::get_if<double>(&value);
    if (number == nullptr) reject(key, "is not a number", remedy + ", such as 2.5");
    if (!(*number >= range.lowest && *number <= range.highest)) {
        reject(key, fmt::format("cannot be {}", *number), remedy);
    }
    return *number;
}

void Settings::read(const std::string& key, double& value, Range range) {
    const Entry* entry = consult(key);
    if (entry == nullptr) return;
    value = number_in(key, entry->is_list ? Scalar{false} : entry->values.front(), range);
}

void Settings::read(const std::string& key, int& value, Range range) {
    double number = value;
    read(key, number, range);
    if (number != std::floor(number)) reject(key, "is not a whole number", "round it");
    value = static_cast<int>(number);
}

void Settings::read(const std::string& key, bool& value) {
    const Entry* entry = consult(key);
    if (entry == nullptr) return;
    const bool* flag = entry->is_list ? nullptr : std::get_if<bool>(&entry->values.front());
    if (flag == nullptr) reject(key, "is not a switch", "write true or false, without quotes");
    value = *flag;
}

void Settings::read(const std::string& key, std::string& value) {
    const Entry* entry = consult(key);
    if (entry == nullptr) return;
    const auto* text = entry->is_list ? nullptr : std::get_if<std::string>(&entry->values.front());
    if (text == nullptr) reject(key, "is not text", "put it in double quotes");
    value = *text;
}

void Settings::read(const std::string& key, std::vector<std::string>& value) {
    const Entry* entry = consult(key);
    if (entry == nullptr) return;
    value.clear();
    for (const Scalar& item : entry->values) {
        const auto* text = std::get_if<std::string>(&item);
        if (text == nullptr) reject(key, "is not a list of texts", R"(write it as ["one", "two"])");
        value.push_back(*text);
    }
}

void Settings::read(const std::string& key, std::vector<double>& value, Range range) {
    const Entry* entry = consult(key);
    if (entry == nullptr) return;
    value.clear();
    for (const Scalar& item : entry->values) value.push_back(number_in(key, item, range));
}

int Settings::choose(const std::string& key, const std::vector<std::string>& names) {
    std::string chosen;
    read(key, chosen);
    if (!has(key)) return -1;
    const auto found = std::find(names.begin(), names.end(), to_lower(trim(chosen)));
    if (found == names.end()) {
        reject(key, fmt::format("cannot be \"{}\"", printable(chosen)),
               "choose one of: " + join(names, ", "));
    }
    return static_cast<int>(found - names.begin());
}

void Settings::require(const std::string& key) const {
    if (!has(key)) reject(key, "is missing", "add it, or start from a profile with `extends`");
}

void Settings::reject(const std::string& key, const std::string& cause,
                      const std::string& remedy) const {
    const auto found = entries_.find(key);
    const bool given = found != entries_.end();
    const std::string message =
        fmt::format("{}: {} {}", given ? found->second.place : source_, printable(key), cause);
    if (given && found->second.line == 0) throw UsageError(message, remedy);
    throw InputError(message, remedy);
}

void Settings::reject_unknown_keys() const {
    for (const auto& [key, entry] : entries_) {
        if (known_keys_.contains(key)) continue;
        reject(key, "is not a known key here",
               remedy_for_key(key, {known_keys_.begin(), known_keys_.end()}));
    }
}

}  // namespace plotline
