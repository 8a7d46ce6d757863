#include "host/import/pdf/poppler.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <random>
#include <system_error>
#include <utility>

#include "common/base/files.hpp"
#include "common/base/text.hpp"
#include "host/import/svg/svg.hpp"

namespace plotline::pdf {
namespace {

using End = platform::RunResult::End;

#if defined(_WIN32)
constexpr std::string_view install_poppler =
    "run `winget install oschwartz10612.Poppler`, then open a new terminal";
/// Windows opens a program's standard input as text, which damages a PDF.
constexpr bool input_is_binary = false;
#elif defined(__APPLE__)
constexpr std::string_view install_poppler = "run `brew install poppler`";
constexpr bool input_is_binary = true;
#else
constexpr std::string_view install_poppler =
    "run `sudo apt install poppler-utils`, or install your system's poppler";
constexpr bool input_is_binary = true;
#endif

constexpr std::chrono::minutes poppler_deadline{2};

/// A program that is started from macOS's desktop has neither Homebrew nor MacPorts in its PATH.
std::optional<std::string> find_poppler(const std::string& program) {
#ifdef __APPLE__
    return platform::find_program(program,
                                  {"/opt/homebrew/bin", "/usr/local/bin", "/opt/local/bin"});
#else
    return platform::find_program(program);
#endif
}

bool mentions(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}

/// Poppler also tells of faults that it has mended, and of parts that are on no page.
std::string first_damage(std::string_view errors) {
    constexpr std::string_view harmless[] = {"xref",        "trailer",   "fields array",
                                             "font type",   "length",    "annot",
                                             "destination", "endstream", "opening pdf"};
    constexpr std::size_t longest_quote = 100;
    for (const std::string_view line : split(errors, '\n')) {
        const std::string lower = to_lower(line);
        if (!mentions(lower.substr(0, lower.find(':')), "error") ||
            std::ranges::any_of(harmless, [&](auto part) { return mentions(lower, part); })) {
            continue;
        }
        const std::string_view said = line.substr(line.find(':') + 1);
        return printable(trim(said.substr(0, std::min(said.find("<0a>"), longest_quote))));
    }
    return {};
}

std::vector<std::string> only_page(std::size_t number, std::vector<std::string> options) {
    options.insert(options.end(), {"-f", std::to_string(number), "-l", std::to_string(number)});
    return options;
}

}  // namespace

Poppler::Poppler(std::string_view bytes, std::string name) : bytes_(bytes), name_(std::move(name)) {
    if (input_is_binary) return;
    copy_ = std::filesystem::temp_directory_path() /
            fmt::format("plotline-{:08x}.pdf", std::random_device()());
    write_file(copy_.string(), std::exchange(bytes_, {}));
}

Poppler::~Poppler() {
    std::error_code ignored;
    if (!copy_.empty()) std::filesystem::remove(copy_, ignored);
}

std::size_t Poppler::page_count() const {
    const std::string info = '\n' + run("pdfinfo", {}, false).output;
    // The last, since the title comes first and may say anything.
    constexpr std::string_view label = "\nPages:";
    const std::size_t place = info.rfind(label);
    std::string_view rest =
        place == std::string::npos ? "" : trim(std::string_view(info).substr(place + label.size()));
    const double count = take_number(rest).value_or(0);
    if (count < 1) throw InputError(name_ + " has no pages", "save or download it again");
    return static_cast<std::size_t>(count);
}

Poppler::Page Poppler::page(std::size_t number) const {
    // By default the page is shrunk a little, to fit on paper of a whole number of points.
    platform::RunResult result =
        run("pdftocairo", only_page(number, {"-svg", "-noshrink", "-nocenter"}), true);
    // It still succeeds with a page that it cannot find, and gives that no size.
    if (!mentions(result.output, "</svg>") || mentions(result.output, "viewBox=\"0 0 0 0\"")) {
        refuse("pdftocairo", result);
    }
    return {std::move(result.output), first_damage(result.errors)};
}

std::string Poppler::text_of_page(std::size_t number) const {
    return run("pdftotext", only_page(number, {}), true).output;
}

platform::RunResult Poppler::run(const std::string& program, std::vector<std::string> options,
                                 bool has_output) const {
    const std::optional<std::string> path = find_poppler(program);
    if (!path) refuse(program, {End::missing});
    options.insert(options.begin(), *path);
    options.push_back(copy_.empty() ? "-" : copy_.string());
    if (has_output) options.emplace_back("-");
    platform::RunResult result = platform::run({.words = std::move(options), .input = bytes_},
                                               {poppler_deadline, read::largest_svg});
    if (!result.succeeded()) refuse(program, result);
    return result;
}

void Poppler::refuse(const std::string& program, const platform::RunResult& result) const {
    if (result.end == End::missing || result.end == End::not_started) {
        throw InputError(fmt::format("{} is a PDF, which needs poppler, but its {} {}", name_,
                                     program, result.failure()),
                         fmt::format("{}; or export the drawing as SVG", install_poppler));
    }
    if (result.end == End::out_of_time || result.end == End::too_much_output) {
        throw InputError(
            fmt::format("{} is past the limit of {} for one page", name_,
                        result.end == End::out_of_time
                            ? fmt::format("{} minutes of reading", poppler_deadline.count())
                            : fmt::format("{} MB of lines and pictures", read::largest_svg >> 20U)),
            "export it again without its pictures, or in parts");
    }
    if (mentions(result.errors, "Incorrect password")) {
        throw InputError(name_ + " is locked with a password",
                         "save a copy without one, as in "
                         "`pdftocairo -pdf -upw PASSWORD -noshrink -nocenter in.pdf out.pdf`");
    }
    const std::string damage = first_damage(result.errors);
    throw InputError(
        result.end == End::crashed
            ? fmt::format("{} cannot be read: {} {}", name_, program, result.failure())
            : fmt::format("{} is damaged or cut short{}", name_,
                          damage.empty() ? "" : fmt::format(" (poppler says: {})", damage)),
        "save or download it again, or export the drawing as SVG");
}

}  // namespace plotline::pdf
