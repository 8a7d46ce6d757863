// What the shells' own scripts offer, and what the page is told, against the tables.
#include <fmt/core.h>

#include <set>

#include "common/base/text.hpp"
#include "tests/host/apps/web/site.hpp"

using namespace plotline;

namespace {

using Offered = std::set<std::string>;

/// What Tab offers at the end of `line`. zsh's line editor is replaced by two functions.
Offered completions(const std::string& shell, const std::string& line) {
    const std::string script =
        shell == "bash"
            ? R"(source "$1"; read -ra COMP_WORDS <<<"$2."; last=${COMP_WORDS[-1]%.}
            COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
            _plotline "${COMP_WORDS[0]}" "$last" "${COMP_WORDS[-2]}"; printf '%s\n' "${COMPREPLY[@]}")"
            : R"(words=("${(@s: :)2}"); CURRENT=$#words PREFIX=$words[-1] service=$words[1]
            compadd() { shift; print -l -- $@; (($#)) }; _files() {}; source "$1")";
    const test::TemporaryFolder home;
    const test::Result result =
        test::run(home, {"/usr/bin/env", shell, "-c", "PATH=${0%/*}:$PATH; " + script,
                         test::product_path("plotline"),
                         test::source_path("packaging/completion." + shell), line});
    REQUIRE_MESSAGE(result.status == 0, result.err);
    Offered offered;
    for (const std::string_view word : split(result.out, '\n')) {
        if (!word.empty()) offered.emplace(word);
    }
    return offered;
}

}  // namespace

TEST_CASE("both shells offer every option of the table, with its choices, and every format") {
    for (const std::string shell : {"bash", "zsh"}) {
        CAPTURE(shell);
        const Offered options = completions(shell, "plotline plot a.svg --");
        for (const OptionSpec& spec : option_specs()) {
            const std::string option = fmt::format("--{}", spec.name);
            CAPTURE(option);
            CHECK(options.contains(option));
            if (spec.value == "HOW") CHECK(static_cast<bool>(spec.choices));
            if (spec.choices == nullptr) continue;
            Offered wanted;
            for (const OptionChoice& choice : spec.choices()) {
                Options scratch;
                CHECK_NOTHROW(set_option(scratch, spec.name, choice.name));
                wanted.insert(choice.name);
            }
            // This process may see profiles of the user's own.
            if (spec.name != "machine") {
                CHECK(completions(shell, "plotline plot " + option + ' ') == wanted);
            }
        }
        const Offered formats = completions(shell, "plotline convert --format ");
        for (const std::string& name : output_formats()) CHECK(formats.contains(name));
        const std::vector<std::string> inputs = input_formats();
        CHECK(completions(shell, "plotline info --input-format ") ==
              Offered(inputs.begin(), inputs.end()));
        CHECK(completions(shell, "plotline plot --pens ") ==
              Offered{"alike", "color", "layer", "one"});
        CHECK(completions(shell, "plotline p") == Offered{"pen", "plot", "ports"});
        CHECK(completions(shell, "plotline pen ") == Offered{"down", "toggle", "up"});
        CHECK(completions(shell, "plotline plot ").empty());
        CHECK(completions(shell, "plotline plot --machine ").contains("grbl-z"));
        CHECK(completions(shell, "plotline-sim --machine ").contains("grbl-z"));
        CHECK(completions(shell, "plotline-sim --").contains("--fault"));
    }
}

TEST_CASE("the page is told of every option of the table") {
    const test::TemporaryFolder home;
    const nlohmann::json options = test::Site(home).get("choices")["options"];
    REQUIRE(options.size() == option_specs().size());
    for (std::size_t i = 0; i < options.size(); ++i) {
        CHECK(options[i]["name"] == std::string(option_specs()[i].name));
    }
}
