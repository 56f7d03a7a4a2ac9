package org.grouptrack.evaluation.scale;

import java.lang.management.ManagementFactory;
import java.util.List;

/** What the benchmarks read off this process, and how they sum up samples. */
public final class Gauges {
    private Gauges() {}

    /** The processor time of the calling thread, which other work on the machine barely changes. */
    static double threadSeconds() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
    }

    /** The heap in use after a full collection. */
    public static double liveMegabytes() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6;
    }

    /** The smallest sample that a share of all samples do not exceed. */
    public static double percentile(List<Double> samples, double share) {
        List<Double> sorted = samples.stream().sorted().toList();
        return sorted.isEmpty() ? Double.NaN : sorted.get(Math.max(0, (int) Math.ceil(share * sorted.size()) - 1));
    }
}
