// What Ctrl-C, Ctrl-Z, SIGTERM and a closed terminal do.
#pragma once

namespace plotline::platform {

/// From now on they end the program at once, with status 130.
void exit_on_interrupt();

/// While one of these lives they are only counted, so that a machine can stop in good order, or
/// a file be finished.
class Interrupts {
public:
    Interrupts();
    ~Interrupts();
    Interrupts(const Interrupts&) = delete;
    Interrupts& operator=(const Interrupts&) = delete;

    /// How many have come since `forget`.
    [[nodiscard]] static int count();

    /// True if one of them was not Ctrl-C, so that nobody is there to be asked.
    [[nodiscard]] static bool told_to_quit();

    static void forget();

    /// Ctrl-Z, too, asks for a pause. Once the pen is up, `suspend` does what it meant, and returns
    /// when the program is continued. The destructor does so if nobody else has.
    [[nodiscard]] static bool told_to_suspend();
    static void suspend();
};

}  // namespace plotline::platform
