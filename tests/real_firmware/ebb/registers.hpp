// The PIC18F46J50's peripheral registers that the EBB's firmware needs, by the data sheet's names.
#pragma once

namespace plotline::rig::sfr {

enum Address {
    rpor0 = 0xec6,
    uep0 = 0xf26,
    ucfg = 0xf39,
    uir = 0xf62,
    ustat = 0xf64,
    ucon = 0xf65,
    t4con = 0xf76,
    pr4 = 0xf77,
    porta = 0xf80,
    porte = 0xf84,
    lata = 0xf89,
    latc = 0xf8b,
    latd = 0xf8c,
    late = 0xf8d,
    trisa = 0xf92,
    trise = 0xf96,
    pie1 = 0xf9d,
    pir1 = 0xf9e,
    ipr1 = 0xf9f,
    ipr2 = 0xfa2,
    pie3 = 0xfa3,
    pir3 = 0xfa4,
    ipr3 = 0xfa5,
    eecon1 = 0xfa6,
    ccpr2l = 0xfb5,
    ccpr2h = 0xfb6,
    adcon0 = 0xfc2,
    adresl = 0xfc3,
    adresh = 0xfc4,
    t1con = 0xfcd,
    tmr1l = 0xfce,
    tmr1h = 0xfcf,
    t0con = 0xfd5,
    tmr0l = 0xfd6,
    tmr0h = 0xfd7,
};

}  // namespace plotline::rig::sfr
