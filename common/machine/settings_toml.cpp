// The part of Settings that knows TOML's syntax.
#include <fmt/core.h>
#include <toml++/toml.h>

#include <sstream>

#include "common/base/encoding.hpp"
#include "common/base/error.hpp"
#include "common/base/text.hpp"
#include "common/machine/settings.hpp"

namespace plotline {
namespace {

Settings::Scalar scalar_of(const toml::node& node, const std::string& place) {
    if (node.is_boolean()) return node.as_boolean()->get();
    if (node.is_integer()) return static_cast<double>(node.as_integer()->get());
    if (node.is_floating_point()) return node.as_floating_point()->get();
    if (node.is_string()) return node.as_string()->get();
    throw InputError(place + ": this kind of value is not used in plotline's settings",
                     "write a number, a text in quotes, true or false, or a list of those");
}

Settings::Entry entry_of(const toml::node& node, const std::string& place, std::size_t line) {
    Settings::Entry entry{{}, node.is_array(), place, line};
    if (entry.is_list) {
        for (const toml::node& item : *node.as_array()) {
            entry.values.push_back(scalar_of(item, place));
        }
    } else {
        entry.values.push_back(scalar_of(node, place));
    }
    return entry;
}

void collect(const toml::table& table, const std::string& prefix, const std::string& source,
             std::map<std::string, Settings::Entry>& entries,
             std::map<std::string, std::size_t>& table_lines) {
    for (const auto& [name, node] : table) {
        const std::string key = prefix + std::string(name.str());
        const std::size_t line = node.source().begin.line;
        if (node.is_table()) {
            table_lines[key] = line;
            collect(*node.as_table(), key + '.', source, entries, table_lines);
        } else {
            entries[key] = entry_of(node, fmt::format("{}:{}", source, line), line);
        }
    }
}

std::string as_toml(const Settings::Scalar& value) {
    if (const auto* flag = std::get_if<bool>(&value)) return *flag ? "true" : "false";
    if (const auto* number = std::get_if<double>(&value)) return fmt::format("{}", *number);
    std::ostringstream text;
    text << toml::toml_formatter{toml::value<std::string>(std::get<std::string>(value)),
                                 toml::format_flags::allow_unicode_strings};
    return text.str();
}

}  // namespace

Settings Settings::parse(std::string_view toml, const std::string& source) {
    Settings settings;
    settings.source_ = printable(source);
    try {
        collect(toml::parse(with_unix_line_ends(to_utf8(toml))), "", settings.source_,
                settings.entries_, settings.table_lines_);
    } catch (const toml::parse_error& error) {
        throw InputError(fmt::format("{}:{}: {}", settings.source_, error.source().begin.line,
                                     printable(error.description())),
                         R"(lines look like `width = 2.5`, `origin = "lower-left"` or `[pen]`)");
    }
    return settings;
}

Settings Settings::parse_assignment(std::string_view assignment) {
    const std::string place = "--set " + printable(assignment);
    const std::size_t equals = assignment.find('=');
    if (equals == std::string_view::npos) {
        throw UsageError(place + " has no value", "write KEY=VALUE, as in motion.draw_speed=30");
    }
    const std::string key(trim(assignment.substr(0, equals)));
    const std::string value(trim(assignment.substr(equals + 1)));
    Settings settings;
    if (key.find('.') != std::string::npos) {
        settings.table_lines_[key.substr(0, key.rfind('.'))] = 0;
    }
    try {
        settings.entries_[key] = entry_of(*toml::parse("value = " + value).get("value"), place, 0);
    } catch (const toml::parse_error&) {
        const std::optional<double> number = parse_number(value);
        settings.entries_[key] = {
            {number ? Scalar{*number} : Scalar{to_utf8(value)}}, false, place};
    }
    return settings;
}

std::string Settings::toml_at(const std::string& key) const {
    const Entry& entry = entries_.at(key);
    std::vector<std::string> values;
    values.reserve(entry.values.size());
    for (const Scalar& value : entry.values) values.push_back(as_toml(value));
    const std::string list = join(values, ", ");
    return entry.is_list ? '[' + list + ']' : list;
}

std::string Settings::to_toml() const {
    std::string text;
    for (const auto& entry : entries_) {
        text += fmt::format("{} = {}\n", entry.first, toml_at(entry.first));
    }
    return text;
}

}  // namespace plotline
