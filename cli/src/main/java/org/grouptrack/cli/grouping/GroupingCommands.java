package org.grouptrack.cli.grouping;

import java.util.Objects;
import picocli.CommandLine;

/** The commands that find groups and head directions in tracks, and the benchmark of their solver. */
public final class GroupingCommands {
    private GroupingCommands() {}

    /** Adds the commands to the root command and to its families. */
    public static void addTo(CommandLine root) {
        root.addSubcommand(new GroupsCommand());
        family(root, "train").addSubcommand(new TrainGroupsCommand());
        root.addSubcommand(new HeadsCommand());
        family(root, "train").addSubcommand(new TrainHeadsCommand());
        family(root, "eval").addSubcommand(new EvalHeadsCommand());
        family(root, "bench").addSubcommand(new BenchClusteringCommand());
    }

    private static CommandLine family(CommandLine root, String name) {
        return Objects.requireNonNull(root.getSubcommands().get(name));
    }
}
