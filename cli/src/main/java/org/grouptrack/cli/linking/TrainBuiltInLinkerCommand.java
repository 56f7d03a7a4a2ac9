package org.grouptrack.cli.linking;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "built-in-linker",
        description = "Trains the linker model that ships with GroupTrack, on simulated campuses.",
        footer = {"%nExample:", "  grouptrack train built-in-linker --out model"})
final class TrainBuiltInLinkerCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Mixin
    ModelOutput output;

    @Override
    public void run() {
        output.writeModel(BuiltInLinker.train(output.seed), spec.commandLine().getErr());
    }
}
