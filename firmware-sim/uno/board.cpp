// The step firmware on an Arduino Uno: an ATmega328P at 16 MHz. Wiring: docs/machines/uno.md.
#include <avr/interrupt.h>
#include <avr/io.h>
#include <util/atomic.h>
#include <util/delay_basic.h>

#include "firmware-sim/firmware/firmware.hpp"

namespace {

constexpr uint32_t clock_hz = 16000000;
constexpr uint32_t baud = 115200;
static_assert(clock_hz == plotline::protocol::ticks_per_second, "timer 1 counts protocol ticks");

constexpr uint8_t motion_pins = 0xfc;         // D2 to D7
constexpr uint8_t disable_pin = _BV(PORTB0);  // D8
constexpr uint8_t servo_pin = _BV(PORTB3);    // D11
constexpr uint8_t stop_pin = _BV(PINC0);      // A0, the shield's "Abort"
constexpr uint8_t pause_pin = _BV(PINC1);     // A1, the shield's "Hold"

constexpr uint8_t clock_counts_per_ms = 16;  // Timer 0. Timeouts can bear its 2.4% error.
constexpr uint8_t us_per_servo_count = 4;    // Timer 2.
constexpr uint16_t servo_period = 20000 / us_per_servo_count;

plotline::firmware::Firmware firmware;

// Shared with interrupts.
volatile uint8_t level_pins;
volatile uint16_t pulse_loops = 1;
volatile uint16_t servo_width;
volatile uint8_t inbox[128];
volatile uint8_t inbox_head;
uint8_t inbox_tail;

void set_up() {
    DDRD = motion_pins;
    PORTB = disable_pin;
    DDRB = disable_pin | servo_pin;
    PORTC = stop_pin | pause_pin;

    UCSR0A = _BV(U2X0);
    UBRR0 = (clock_hz / 4 / baud - 1) / 2;
    UCSR0B = _BV(RXEN0) | _BV(TXEN0) | _BV(RXCIE0);

    TCCR0B = _BV(CS02) | _BV(CS00);

    TCCR1B = _BV(WGM12) | _BV(CS10);
    OCR1A = plotline::firmware::Pulser::idle_interval - 1;
    TIMSK1 = _BV(OCIE1A);

    TCCR2A = _BV(WGM21);
    OCR2A = 0xff;
    TCCR2B = _BV(CS22);
    TIMSK2 = _BV(OCIE2A);
    sei();
}

/// Each of the delay's loops is a quarter of a microsecond. The interrupt's own work is another
/// four.
void pass_on_setup() {
    const uint8_t pulse_us = firmware.pulse_us();
    const uint16_t loops = pulse_us > 1 ? 4 * (pulse_us - 1) : 1;
    if (loops != pulse_loops) {
        ATOMIC_BLOCK(ATOMIC_FORCEON) pulse_loops = loops;
    }
    level_pins = firmware.level_pins();
    if (firmware.motors_enabled()) {
        PORTB &= ~disable_pin;
    } else {
        PORTB |= disable_pin;
    }
}

/// A few at a time, so that steps are never kept waiting.
void receive() {
    for (uint8_t most = 8; most > 0 && inbox_tail != inbox_head; --most) {
        const uint8_t byte = inbox[inbox_tail++ % sizeof inbox];
        firmware.receive(byte);
        if (byte == 0) pass_on_setup();
    }
}

void keep_time() {
    static uint8_t last_tick;
    if (static_cast<uint8_t>(TCNT0 - last_tick) < clock_counts_per_ms) return;
    last_tick += clock_counts_per_ms;
    firmware.tick({(PINC & pause_pin) == 0, (PINC & stop_pin) == 0});
    const uint16_t width = (firmware.servo_us() + us_per_servo_count / 2) / us_per_servo_count;
    if (width != servo_width) {
        ATOMIC_BLOCK(ATOMIC_FORCEON) servo_width = width;
    }
}

}  // namespace

// Directions are set as the last pulse ends, which is many microseconds before the next begins.
ISR(TIMER1_COMPA_vect) {
    plotline::firmware::Pulser& pulser = firmware.pulser();
    PORTD = pulser.pins();
    pulser.advance();
    OCR1A = pulser.interval() - 1;
    _delay_loop_2(pulse_loops);
    PORTD = pulser.pins() & level_pins;
}

// An overrun garbles a frame, which the protocol then repeats.
ISR(USART_RX_vect) {
    const uint8_t head = inbox_head;
    inbox[head % sizeof inbox] = UDR0;
    inbox_head = head + 1;
}

// Timer 2 has only eight bits, so the servo's pulse and its gap are each counted off in parts.
ISR(TIMER2_COMPA_vect, ISR_NOBLOCK) {
    constexpr uint8_t shortest_part = 125;
    static uint16_t counts_left;
    static uint16_t width;
    if (counts_left == 0) {
        if (width == 0 && servo_width > 0) {
            PORTB |= servo_pin;
            counts_left = width = servo_width;
        } else {
            PORTB &= ~servo_pin;
            counts_left = servo_period - width;
            width = 0;
        }
    }
    const uint8_t part = counts_left > 2 * shortest_part ? shortest_part : counts_left;
    OCR2A = part - 1;
    counts_left -= part;
}

int main() {
    set_up();
    for (;;) {
        receive();
        firmware.work();
        keep_time();
        uint8_t byte = 0;
        if ((UCSR0A & _BV(UDRE0)) != 0 && firmware.next_to_send(byte)) UDR0 = byte;
    }
}
