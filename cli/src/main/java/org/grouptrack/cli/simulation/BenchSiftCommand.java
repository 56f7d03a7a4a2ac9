package org.grouptrack.cli.simulation;

import java.util.Locale;
import java.util.concurrent.Callable;
import org.grouptrack.evaluation.kernels.SiftBenchmark;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Runs {@link SiftBenchmark}. */
@Command(
        name = "sift",
        description = "Times SIFT matching with the scalar and the Vector API kernel, under JMH. It takes 20 s.",
        footer = {"", "Example:", "  grouptrack bench sift"})
final class BenchSiftCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws RunnerException {
        Options options = new OptionsBuilder()
                .include(SiftBenchmark.class.getName())
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true)
                .build();
        for (RunResult run : new Runner(options).run()) {
            Result<?> time = run.getPrimaryResult();
            spec.commandLine()
                    .getOut()
                    .printf(
                            Locale.ROOT,
                            "%s: %.1f +/- %.1f %s%n",
                            time.getLabel(),
                            time.getScore(),
                            time.getScoreError(),
                            time.getScoreUnit());
        }
        return ExitCode.OK;
    }
}
