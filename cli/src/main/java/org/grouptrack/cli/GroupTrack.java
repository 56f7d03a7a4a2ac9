package org.grouptrack.cli;

import java.io.PrintWriter;
import java.util.Locale;
import org.grouptrack.cli.camera.CameraCommands;
import org.grouptrack.cli.grouping.GroupingCommands;
import org.grouptrack.cli.linking.LinkingCommands;
import org.grouptrack.cli.models.ModelCommands;
import org.grouptrack.cli.query.QueryCommands;
import org.grouptrack.cli.refining.RefiningCommands;
import org.grouptrack.cli.roles.RoleCommands;
import org.grouptrack.cli.scale.ScaleCommands;
import org.grouptrack.cli.scoring.ScoringCommands;
import org.grouptrack.cli.setup.SetupCommands;
import org.grouptrack.cli.simulation.SimulationCommands;
import org.grouptrack.cli.site.SiteCommands;
import org.grouptrack.cli.tracking.TrackingCommands;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.input.BadInputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code grouptrack} command. Its exit status is 0 when done, 2 when the input is wrong and 1 otherwise. */
@Command(
        name = "grouptrack",
        description = "Follows groups of people across a campus's cameras.",
        version = "GroupTrack 0.1.0",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT)
public final class GroupTrack {
    private GroupTrack() {}

    public static void main(String[] args) {
        System.exit(commandLine().execute(args));
    }

    /** The command, ready to execute. */
    public static CommandLine commandLine() {
        CommandLine root = new CommandLine(new GroupTrack());
        root.addSubcommand(family("train", "Learns models from a site's own data."));
        root.addSubcommand(family("eval", "Scores a result against its truth."));
        root.addSubcommand(family("bench", "Measures speed, scale and accuracy."));
        RoleCommands.addTo(root);
        QueryCommands.addTo(root);
        SiteCommands.addTo(root);
        SetupCommands.addTo(root);
        TrackingCommands.addTo(root);
        CameraCommands.addTo(root);
        ModelCommands.addTo(root);
        RefiningCommands.addTo(root);
        GroupingCommands.addTo(root);
        LinkingCommands.addTo(root);
        SimulationCommands.addTo(root);
        ScoringCommands.addTo(root);
        ScaleCommands.addTo(root);
        return root.setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .registerConverter(GroundMode.class, GroupTrack::ground)
                .setParameterExceptionHandler(GroupTrack::reportUsage)
                .setExecutionExceptionHandler(GroupTrack::reportFailure);
    }

    private static CommandLine family(String name, String description) {
        CommandSpec spec = CommandSpec.create().name(name);
        spec.usageMessage().description(description);
        return new CommandLine(spec);
    }

    private static GroundMode ground(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "shared" -> GroundMode.SHARED;
            case "per-camera" -> GroundMode.PER_CAMERA;
            default -> throw new TypeConversionException("expected shared or per-camera, but was '" + text + "'");
        };
    }

    private static int reportUsage(ParameterException problem, String[] args) {
        CommandLine command = problem.getCommandLine();
        PrintWriter err = command.getErr();
        if (args.length == 0) {
            command.usage(err);
            return ExitCode.USAGE;
        }
        err.println("grouptrack: " + problem.getMessage());
        UnmatchedArgumentException.printSuggestions(problem, err);
        err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return ExitCode.USAGE;
    }

    private static int reportFailure(Exception failure, CommandLine command, ParseResult parsed) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof BadInputException) {
                command.getErr().println("grouptrack: " + cause.getMessage());
                return ExitCode.USAGE;
            }
        }
        failure.printStackTrace(command.getErr());
        return ExitCode.SOFTWARE;
    }
}
