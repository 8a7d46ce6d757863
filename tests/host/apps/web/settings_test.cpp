// What a browser can save: a machine by its setup, its speed and pen heights, and the pen set.
#include <fmt/core.h>

#include <filesystem>
#include <map>
#include <string>
#include <utility>

#include "common/base/files.hpp"
#include "common/machine/profile.hpp"
#include "tests/host/apps/web/site.hpp"

using namespace plotline;
using nlohmann::json;
using test::Site;

namespace {

/// The text of every file among the user's settings, by its name.
std::map<std::string, std::string> saved_files(const test::TemporaryFolder& home) {
    std::map<std::string, std::string> files;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(home / "")) {
        if (entry.path().extension() != ".toml") continue;
        files[entry.path().filename().string()] = read_file(entry.path().string(), 1 << 20);
    }
    return files;
}

json open_question(const Site& site) {
    json question;
    test::await("a question", [&] {
        const json state = site.get("state");
        REQUIRE(state["plotter"]["problem"] == json());
        question = state["setup"]["question"];
        return !question.is_null();
    });
    return question;
}

void answer_with(const Site& site, json answer) {
    answer["serial"] = open_question(site)["serial"];
    REQUIRE(site.post("answer", answer.dump()) == 200);
}

}  // namespace

TEST_CASE("a setup takes only the answers that it offers, once each, and no path") {
    const test::TemporaryFolder home;
    const Site site(home);
    CHECK(site.post("setup", json{{"port", home / "other"}}.dump()) == 400);
    CHECK(site.post("setup", R"({"port": "simulator", "step": "pen"})") == 409);
    REQUIRE(site.post("setup", R"({"port": "simulator", "name": "x", "machine": "x.toml"})") ==
            200);

    for (const char* name : {"../up", "a/b", "a.toml", "a\"\nport = \"b"}) {
        answer_with(site, {{"text", name}});
        CHECK_SAYS(open_question(site)["problem"].dump(), "cannot name a profile");
    }
    const json stale = open_question(site)["serial"];
    answer_with(site, {{"text", "desk"}});
    CHECK(open_question(site)["id"] == "profile");
    CHECK(site.post("answer", json{{"serial", stale}, {"text", "grbl-z"}}.dump()) == 409);
    answer_with(site, {{"text", "mine.toml"}});
    CHECK_SAYS(open_question(site)["problem"].dump(), "that are listed");
    CHECK(site.post("add-pen", R"({"name": "a", "color": "red"})") == 409);
    CHECK(saved_files(home).empty());

    answer_with(site, {{"text", "grbl-z"}});
    CHECK(open_question(site)["id"].get<std::string>().starts_with("lift.try"));
    REQUIRE(site.post("stop") == 200);
    CHECK_SAYS(site.await_phase("disconnected")["message"].dump(), "are saved");
    CHECK(saved_files(home).contains("desk.toml"));
    CHECK(site.get("state")["drawing"]["machine"] == "desk");
}

TEST_CASE("saving a machine writes its three numbers, and none of the page's other changes") {
    const test::TemporaryFolder home;
    const Site site(home, {"--machine", "grbl-z"});
    REQUIRE(site.post("options", R"({"options": [{"name": "pen-down", "value": "-1"},
        {"name": "set", "value": "gcode.start=M3"}]})") == 200);
    CHECK(site.get("machine")["pen_down"]["value"] == -1);
    CHECK(site.get("machine")["pen_down"]["saved"] == 0);

    CHECK(site.post("save-machine", R"({"pen_down": "0\nstart = 'M3'"})") == 400);
    CHECK(site.post("save-machine", R"({"gcode.start": "M3"})") == 400);
    CHECK(site.post("save-machine", R"({"speed": -5})") == 422);
    CHECK(saved_files(home).empty());

    REQUIRE(site.post("save-machine", R"({"pen_down": -1, "set": ["gcode.start=M3"]})") == 200);
    site.await_preparing(nullptr);
    CHECK(site.get("machine")["pen_down"]["saved"] == -1);
    CHECK(site.get("state")["drawing"]["options"].size() == 1);
    const auto files = saved_files(home);
    REQUIRE(files.size() == 1);
    CHECK(files.at("grbl-z.toml").find("M3") == std::string::npos);
}

TEST_CASE("what is saved for one model does not reach the models that extend it") {
    const test::TemporaryFolder home;
    const Site site(home, {"--machine", "axidraw-v3"});
    REQUIRE(site.post("save-machine", R"({"pen_down": 12})") == 200);
    CHECK(site.get("machine")["pen_down"]["value"] == 12);
    CHECK(Site(home, {"--machine", "axidraw-a3"}).get("machine")["pen_down"]["value"] == 30);
}

TEST_CASE("a pen's name stays a name, and removing the pen leaves the config as it was") {
    const test::TemporaryFolder home;
    const Site site(home);
    REQUIRE(site.post("add-pen", R"({"name": "ink", "color": "navy", "width_mm": 0.5})") == 200);
    const auto before = saved_files(home);
    for (const char* name : {"Micron 0.3", "a\"] port = \"b", "it's #1", "back\\", "grün"}) {
        CAPTURE(name);
        REQUIRE(site.post("add-pen", json{{"name", name}, {"color", "#f00"}}.dump()) == 200);
        const json pens = site.get("pen-set");
        REQUIRE(pens.size() == 2);
        const json& added = pens[pens[0]["name"] == "ink" ? 1 : 0];
        CHECK(added == json{{"name", name}, {"color", "#ff0000"}, {"width_mm", 0.3}});
        REQUIRE(site.post("remove-pen", json{{"name", name}}.dump()) == 200);
        CHECK(saved_files(home) == before);
    }
    for (const char* body :
         {R"({"name": "a\nport = 'b'", "color": "red"})", R"({"name": "INK", "color": "red"})",
          R"({"name": "", "color": "red"})", R"({"name": "a", "color": "red\"\nb = \""})",
          R"({"name": "a", "color": "red", "width_mm": 0})"}) {
        CAPTURE(body);
        CHECK(site.post("add-pen", body) == 400);
    }
    CHECK(saved_files(home) == before);

    REQUIRE(site.post("drawing", test::two_pens) == 200);
    CHECK(site.get("preview")["summary"]["pen_list"][0]["name"] == "ink");
}

TEST_CASE("every built-in machine allows both ends of each of its sliders") {
    const test::TemporaryFolder home;
    const Site site(home);
    const json machines = site.get("choices")["machines"];
    int ends = 0;
    for (const json& listed : machines) {
        CAPTURE(listed["name"]);
        const json option{{"name", "machine"}, {"value", listed["name"]}};
        REQUIRE(site.post("options", json{{"options", json::array({option})}}.dump()) == 200);
        const json machine = site.get("machine");
        for (const auto& [dial, key] : {std::pair{"speed", "motion.draw_speed"},
                                        {"pen_up", "pen.up"},
                                        {"pen_down", "pen.down"}}) {
            if (machine[dial].is_null()) continue;
            for (const char* end : {"lowest", "highest"}) {
                const std::string change = fmt::format("{}={}", key, machine[dial][end].dump());
                CAPTURE(change);
                CHECK_NOTHROW((void)adjusted(load_machine(listed["name"]), {change}));
                ++ends;
            }
        }
    }
    CHECK(ends > 2 * std::ssize(machines));
}
