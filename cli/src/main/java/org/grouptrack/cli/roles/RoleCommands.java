package org.grouptrack.cli.roles;

import picocli.CommandLine;

/** The commands that run the live system, whole or one role at a time. */
public final class RoleCommands {
    private RoleCommands() {}

    /** Adds the commands to the root command. */
    public static void addTo(CommandLine root) {
        root.addSubcommand(new DemoCommand())
                .addSubcommand(new RunCommand())
                .addSubcommand(new BrokerCommand())
                .addSubcommand(new AgentCommand())
                .addSubcommand(new LinkerCommand())
                .addSubcommand(new ServeCommand())
                .addSubcommand(new ExportCommand())
                .addSubcommand(new TopicsCommand());
    }
}
