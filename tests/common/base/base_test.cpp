#include <filesystem>
#include <ostream>

#include "common/base/encoding.hpp"
#include "common/base/files.hpp"
#include "common/base/length.hpp"
#include "common/base/text.hpp"
#include "tests/support/errors.hpp"
#include "tests/support/places.hpp"

using namespace plotline;
using namespace std::string_literals;

TEST_CASE("lengths are read as people type them") {
    CHECK(parse_length("10") == 10);
    CHECK(parse_length("1,5mm") == 1.5);
    CHECK(parse_length("0,125") == 0.125);
    CHECK(parse_length(" 10 MM ") == 10);
    CHECK(parse_length("2in") == 50.8);
    CHECK(parse_length("-1cm") == -10);
    CHECK(parse_length("72pt") == doctest::Approx(25.4));
    CHECK(parse_length("96px") == doctest::Approx(25.4));
    for (const char* wrong : {"", "mm", "1,500", "1.2.3", "10 miles", "nan", "inf", "1e99"}) {
        CAPTURE(wrong);
        CHECK_THROWS_AS(static_cast<void>(parse_length(wrong)), UsageError);
    }
}

TEST_CASE("numbers are written without exponents, trailing zeros or a negative zero") {
    CHECK(decimal(1.5, 3) == "1.5");
    CHECK(decimal(100, 3) == "100");
    CHECK(decimal(100, 0) == "100");
    CHECK(decimal(-1e-5, 3) == "0");
}

TEST_CASE("every common encoding gives the same text") {
    CHECK(to_utf8("é€") == "é€");
    CHECK(to_utf8("\xef\xbb\xbfé€") == "é€");
    CHECK(to_utf8("\xe9\x80") == "é€");
    CHECK(to_utf8("\xff\xfe\xe9\0\xac\x20"s) == "é€");
    CHECK(to_utf8("\xfe\xff\xd8\x3d\xdd\x8a"s) == "🖊");
    CHECK(to_utf8("é\x80é") == "é€é");
    CHECK(to_utf8("o\0k\0"s) == "ok");
    CHECK(with_unix_line_ends("a\r\nb\rc\n") == "a\nb\nc\n");
}

TEST_CASE("a name cannot drive the terminal") {
    CHECK(printable("Größe\x1b[2J\n\xff\xc2\x9b") == "Größe?[2J???");
}

TEST_CASE("a failed write leaves the old file, and nothing else") {
    const test::TemporaryFolder folder;
    write_file(folder / "plot", "old");
    CHECK_THROWS(write_file(folder / "plot", [](std::ostream& out) {
        out << "half of the new";
        throw InputError("no");
    }));
    CHECK(read_file(folder / "plot", 100) == "old");
    CHECK(std::distance(std::filesystem::directory_iterator(folder.path()), {}) == 1);
}

#ifndef _WIN32
TEST_CASE("writing through a link replaces its target, and a full device is an error") {
    const test::TemporaryFolder folder;
    write_file(folder / "real", "old");
    std::filesystem::create_symlink("real", folder / "link");
    write_file(folder / "link", "new");
    CHECK(read_file(folder / "real", 100) == "new");
    if (!std::filesystem::exists("/dev/full")) return;  // macOS has none.
    CHECK_SAYS(test::error_from<InputError>([] { write_file("/dev/full", "x"); }),
               "free some space");
}

TEST_CASE("input past the limit is refused, even if it never ends") {
    CHECK_SAYS(test::error_from<InputError>([] { return read_file("/dev/zero", 1 << 20); }),
               "limit of 1 MB");
}
#endif
