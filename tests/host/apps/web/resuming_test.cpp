// Plots that wait, stop and go on, as a browser sees them.
#include <string>

#include "tests/host/apps/web/site.hpp"

using namespace plotline;
using nlohmann::json;
using test::Site;

namespace {

/// A server whose plot of `two_pens` has drawn the 30 mm of black, and waits for the red pen.
struct AtPenChange {
    AtPenChange() {
        REQUIRE(site.post("drawing?name=first.svg", test::two_pens) == 200);
        REQUIRE(site.post("connect", R"({"port": "port"})") == 200);
        site.await_phase("idle");
        REQUIRE(site.post("start") == 200);
        site.await_phase("waiting");
    }

    /// Gives what the state says of the stopped plot.
    [[nodiscard]] json stop() const {
        REQUIRE(site.post("stop") == 200);
        return site.await_phase("idle")["stopped"];
    }

    test::TemporaryFolder home;
    test::SimulatorProcess plotter{home, {"--machine", "plotline-uno", "--speed", "max"}};
    Site site{home, {"--machine", "plotline-uno", "--port", "port"}};
};

}  // namespace

TEST_CASE_FIXTURE(AtPenChange, "the stopped plot is the one in view, not an older one") {
    const json older = stop();
    CHECK(older["pen_name"] == "red");
    REQUIRE(site.post("drawing?name=second.svg", test::two_pens) == 200);
    CHECK(site.get("state")["plotter"]["stopped"].is_null());
    REQUIRE(site.post("start") == 200);
    site.await_phase("waiting");
    CHECK(stop()["id"] != older["id"]);
    CHECK(site.get("unfinished?port=port").size() == 2);

    REQUIRE(site.post("review", json{{"id", older["id"]}}.dump()) == 200);
    CHECK(site.get("state")["plotter"]["stopped"] == older);
    CHECK(site.get("state")["drawing"]["name"] == "first.svg");
    REQUIRE(site.post("discard", json{{"id", older["id"]}}.dump()) == 200);
    CHECK(site.get("state")["plotter"]["stopped"].is_null());
    CHECK(site.get("unfinished?port=port").at(0)["name"] == "second.svg");
}

TEST_CASE_FIXTURE(AtPenChange, "another port's plot is offered only once that port has gone") {
    static_cast<void>(stop());
    const Site other(home, {"--port", "other"});
    CHECK(other.get("unfinished?port=other").empty());
    CHECK(other.get("unfinished?port=simulator").empty());
    CHECK(other.call("GET /api/v1/unfinished?port=elsewhere").status == 400);
    plotter.stop();
    CHECK(other.get("unfinished?port=other").at(0)["port_has_gone"] == true);
}

TEST_CASE_FIXTURE(AtPenChange, "a plot goes back into an earlier pen, and keeps its new speed") {
    REQUIRE(site.post("pen", R"({"down": false, "set": ["motion.draw_speed=20"]})") == 200);
    CHECK(site.post("pen", R"({"down": false, "set": ["travel.width=900"]})") == 400);
    json resumption{{"id", stop()["id"]}, {"from", {{"stroke", 2}}}};
    CHECK(site.post("resume", resumption.dump()) == 400);

    resumption["from"] = {{"stroke", 0}, {"along_mm", 18}};
    REQUIRE(site.post("resume", resumption.dump()) == 200);
    CHECK(site.await_phase("waiting")["wait"]["reason"] == "pen");
    CHECK(site.get("machine")["speed"]["value"] == 20);
    REQUIRE(site.post("continue") == 200);
    CHECK(site.await_phase("idle")["finished"]["stroke"] == 2);

    REQUIRE(site.post("start", R"({"from": {"stroke": 1, "along_mm": 15}})") == 200);
    site.await_phase("idle");
    CHECK_SAYS(plotter.stop().out, "drew 67 mm");  // 50, then 12 of the black and 5 of the red.
}

TEST_CASE("a plot tells how long it is until the next pen") {
    const test::TemporaryFolder home;
    const Site site(home, {"--machine", "plotline-uno", "--set", test::crawling});
    site.get_ready(1);
    REQUIRE(site.post("start") == 200);
    const json progress = site.await_phase("plotting")["progress"];
    CHECK(progress["next_wait"]["pen_name"] == "red");
    const double red_seconds =
        progress["seconds_left"].get<double>() - progress["next_wait"]["seconds"].get<double>();
    CHECK(red_seconds == doctest::Approx(20 / 0.1).epsilon(0.01));
}

TEST_CASE("a delay between copies counts down, and Pause makes it a wait for paper") {
    const test::TemporaryFolder home;
    const Site site(home, {"--machine", "plotline-uno"});
    site.get_ready(20);
    REQUIRE(site.post("drawing", R"(<svg xmlns="http://www.w3.org/2000/svg" width="40mm"
        height="40mm"><path d="M5 5H35" stroke="black"/></svg>)") == 200);
    REQUIRE(site.post("options", R"({"options": [{"name": "copies", "value": "3"},
        {"name": "copy-delay", "value": "3600"}]})") == 200);
    REQUIRE(site.post("start") == 200);
    json countdown;
    test::await("the countdown", [&] {
        countdown = site.get("state")["plotter"]["countdown"];
        return !countdown.is_null();
    });
    CHECK_SAYS(countdown["message"].get<std::string>(), "sheet 2 of 3");
    CHECK(countdown["seconds"].get<double>() == doctest::Approx(3600).epsilon(0.05));

    REQUIRE(site.post("pause") == 200);
    const json plotter = site.await_phase("waiting");
    CHECK(plotter["wait"]["reason"] == "paper");
    CHECK(plotter["countdown"].is_null());
    CHECK(plotter["progress"]["sheet"] == 1);
}
