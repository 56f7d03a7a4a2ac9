package org.grouptrack.cli.refining;

import java.nio.file.Path;
import java.util.Locale;
import org.grouptrack.cli.internal.ModelFolder;
import org.grouptrack.groups.topology.TopologyModel;
import org.grouptrack.groups.topology.TopologyTraining;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "topology",
        description = "Learns the topology refiner's tau and lambda from tracks with labelled groups.",
        footer = "%nExample:%n  grouptrack train topology tracks.csv --truth groups.csv --out model")
final class TrainTopologyCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Mixin
    LabelledTracks input;

    @Override
    public void run() {
        TopologyModel start = input.options.fromScratch() ? TopologyModel.UNTRAINED : TopologyModel.FORMAT.builtIn();
        TopologyTraining.Result result = TopologyTraining.train(input.read(), start);
        Path out = input.options.out();
        ModelFolder.write(out, TopologyModel.FORMAT, result.model());
        spec.commandLine()
                .getErr()
                .printf(
                        Locale.ROOT,
                        "Tau %.2f leaves %.3f group errors per person. Wrote %s.%n",
                        result.model().tau(),
                        result.groupError(),
                        out.resolve(TopologyModel.FORMAT.fileName()))
                .flush();
    }
}
