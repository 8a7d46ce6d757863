// Reads TOML settings that come in layers: a base profile, a user's changes, --set options.
// Every error names the file and line, or the option, that the value came from.
#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace plotline {

struct Range {
    double lowest;
    double highest;
};

/// Keys are dotted paths, such as "pen.up". Each `read` leaves its variable alone if the key is
/// absent, and throws InputError if the value is of the wrong kind or out of range.
class Settings {
public:
    using Scalar = std::variant<bool, double, std::string>;

    /// `source` names the text in errors. Takes UTF-8, UTF-16 and Windows-1252.
    [[nodiscard]] static Settings parse(std::string_view toml, const std::string& source);

    /// From "KEY=VALUE" as typed on a command line, where text needs no quotes.
    [[nodiscard]] static Settings parse_assignment(std::string_view assignment);

    /// The keys of `later` win.
    void overlay(const Settings& later);

    [[nodiscard]] bool has(const std::string& key) const { return entries_.contains(key); }
    [[nodiscard]] bool has_list(const std::string& key) const {
        return has(key) && entries_.at(key).is_list;
    }
    /// True if the value comes from an assignment, and not from a file.
    [[nodiscard]] bool is_typed(const std::string& key) const {
        return has(key) && entries_.at(key).line == 0;
    }
    void erase(const std::string& key) { entries_.erase(key); }

    /// Gives the key a value unless it has one.
    void supply(const std::string& key, Scalar value);

    /// Throws if the "version" key is past `newest`. Text without the key is of version 1.
    void check_version(int newest);

    /// The tables directly inside a table, even empty ones, in the order in which they were
    /// written.
    [[nodiscard]] std::vector<std::string> tables_in(const std::string& table) const;

    /// As `has`, and the key is a known one from now on.
    [[nodiscard]] bool offers(const std::string& key) { return consult(key) != nullptr; }

    /// The key's text in lower case. Empty if it holds anything else.
    [[nodiscard]] std::string word_at(const std::string& key) const;

    void read(const std::string& key, double& value, Range range);
    void read(const std::string& key, int& value, Range range);
    void read(const std::string& key, bool& value);
    void read(const std::string& key, std::string& value);
    /// A single text counts as a list of one.
    void read(const std::string& key, std::vector<std::string>& value);
    /// A single number counts as a list of one.
    void read(const std::string& key, std::vector<double>& value, Range range);

    template <typename Choice>
    void read(const std::string& key, Choice& value,
              std::initializer_list<std::pair<const char*, Choice>> choices) {
        std::vector<std::string> names;
        for (const auto& choice : choices) names.emplace_back(choice.first);
        const int index = choose(key, names);
        if (index >= 0) value = choices.begin()[index].second;
    }

    /// Throws unless the key is there.
    void require(const std::string& key) const;

    /// Throws "PLACE: KEY CAUSE", for a value that is impossible beside the others.
    [[noreturn]] void reject(const std::string& key, const std::string& cause,
                             const std::string& remedy) const;

    /// Throws for the first key that nothing has read.
    void reject_unknown_keys() const;

    /// The value of a key that is there, as TOML writes it.
    [[nodiscard]] std::string toml_at(const std::string& key) const;

    /// One TOML text that holds every layer.
    [[nodiscard]] std::string to_toml() const;

    struct Entry {
        std::vector<Scalar> values;
        bool is_list = false;
        std::string place;     ///< "plotter.toml:12" or "--set pen.up=3".
        std::size_t line = 0;  ///< Zero for a command-line option.
    };

private:
    const Entry* consult(const std::string& key);
    int choose(const std::string& key, const std::vector<std::string>& names);
    [[nodiscard]] double number_in(const std::string& key, const Scalar& value, Range range) const;

    std::string source_;
    std::map<std::string, Entry> entries_;
    std::map<std::string, std::size_t> table_lines_;
    std::set<std::string> known_keys_;
};

struct Machine;
[[nodiscard]] Machine read_sections(Settings& settings);

/// Where things lie on the bed. It comes after the family's section, which may size the bed.
void read_layout(Settings& settings, Machine& machine);

}  // namespace plotline
