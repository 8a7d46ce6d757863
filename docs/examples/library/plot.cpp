// plot MACHINE PORT < drawing.svg
#include <iostream>
#include <plotline/plotline.hpp>

using namespace plotline;

/// It gives no answer of its own, so the plot stops at the first pen change.
struct Console : Operator {
    void waiting(const Wait& wait) override { std::cout << wait.message << '\n'; }
    void warn(const Warning& warning) override { std::cerr << warning.message() << '\n'; }
};

int main(int argc, char** argv) {
    if (argc != 3) return 2;
    const Prepared prepared = prepare(read_input("-"), {.machine = argv[1]}, {Mode::Kind::plot});
    Console user;
    Plotter plotter(prepared.job.machine, argv[2], user);
    if (const auto warning = plotter.origin_warning()) {
        std::cerr << *warning << '\n';
        return 1;
    }
    std::cout << (plotter.plot(prepared.job, user) == Outcome::finished ? "Done.\n" : "Stopped.\n");
}
