// RUN: zalka-opt %s -p 'modfraction-to-logs{window=3 prime-bits=7 share=2}' -o %t.logs
// RUN: cat %t.logs | filecheck %s --check-prefix LOGS
// RUN: zalka-opt %t.logs -p window-sums-to-lookups | filecheck %s --check-prefix SUMS
// RUN: zalka-opt %t.logs -p 'window-sums-to-lookups{flags}' | filecheck %s --check-prefix FLAGS
// RUN: zalka-opt %t.logs -p 'power-fraction-to-lookups{row-adder=cuccaro}' | filecheck %s --check-prefix POWER

circuit.define @main(%x: !reg.qubits<6>, %out: !reg.qubits<12>) {
  %A = num.constant 2
  zalka.modfraction %A pow %x mod 187 into %out within 40
}

// 127 · 113 · 109 · 107 · 103 ≥ 2¹³ · (6 · 187)², and four primes fall short.
// LOGS:      off by at most 36 last places{{.*}}(5 primes of 7 bits)
// LOGS:      %primes = num.primes %c5 bits %c7
// LOGS:      %multipliers = num.lift %powers
// LOGS:      circuit.for %batch < 2 {
// LOGS:        num.log_steps %multipliers
// LOGS-NEXT:   zalka.window_sums {{.*}} at %exponent window 3 entry 8 to %logs row 8 owing %owed
// LOGS-NEXT:   circuit.for %lane < 2 {
// LOGS:          zalka.power_fraction {{.*}} pow %log mod {{.*}} bits 7 into %out
// LOGS:      zalka.settle %owed at %exponent window 3

// SUMS-NOT:  zalka.window_sums
// SUMS:      adder.lookup %table at %address into %entries
// SUMS:      adder.add
// SUMS:      toffoli.measure_x %entries into %outcome
// SUMS:      toffoli.parity %outcome, %owed.j if %value
// SUMS:      toffoli.z %one_hot when

// FLAGS-NOT: adder.lookup
// FLAGS:     toffoli.cx %one_hot.k, %entry if %value
// FLAGS:     adder.add %entry to

// POWER-NOT: zalka.power_fraction
// POWER:     adder.sub %order from
// POWER:     adder.lookup %fractions at %high into %fraction
// POWER:     adder.lookup %all_signs at %low into %signs
// POWER:     circuit.for %i < 7 {
// POWER:     adder.sub %row from %out {adder = "cuccaro"}
