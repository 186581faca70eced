package dev.webhookinbox.benchmark;

/** What one round gave: its workload's figure, and the CPU time for each event. */
record Sample(double figure, Cpu cpu) {}
