package org.grouptrack.cli.refining;

import java.nio.file.Path;
import java.util.Locale;
import org.grouptrack.cli.internal.ModelFolder;
import org.grouptrack.groups.energy.EnergyModel;
import org.grouptrack.groups.energy.EnergyTraining;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "energy",
        description = "Learns the energy refiner's parameters from tracks with labelled groups.",
        footer = "%nExample:%n  grouptrack train energy tracks.csv --truth groups.csv --out model")
final class TrainEnergyCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Mixin
    LabelledTracks input;

    @Override
    public void run() {
        EnergyModel start = input.options.fromScratch() ? EnergyModel.UNTRAINED : EnergyModel.FORMAT.builtIn();
        EnergyTraining.Result result = EnergyTraining.train(input.read(), start);
        Path out = input.options.out();
        ModelFolder.write(out, EnergyModel.FORMAT, result.model());
        spec.commandLine()
                .getErr()
                .printf(
                        Locale.ROOT,
                        "%.3f group errors per person, and %.3f link errors per tracklet under simulated occlusions. Wrote %s.%n",
                        result.groupError(),
                        result.linkError(),
                        out.resolve(EnergyModel.FORMAT.fileName()))
                .flush();
    }
}
