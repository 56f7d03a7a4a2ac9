package org.grouptrack.cli.grouping;

import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.grouptrack.agent.files.CsvTable;
import org.grouptrack.agent.files.OutputFile;
import org.grouptrack.core.clustering.AdaptiveLabelIcm;
import org.grouptrack.core.clustering.Annealing;
import org.grouptrack.core.clustering.CorrelationClustering;
import org.grouptrack.core.clustering.GreedyContraction;
import org.grouptrack.core.clustering.Partition;
import org.grouptrack.core.clustering.SignedGraph;
import org.grouptrack.core.input.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "clustering",
        description = "Solves each CP-Lib instance in a folder, and compares with its optima.csv if there is one.",
        footer = "%nExample:%n  grouptrack bench clustering instances/ --out clusters.csv")
final class BenchClusteringCommand implements Runnable {
    private static final String SUFFIX = ".txt";

    enum Solver {
        ICM,
        GREEDY,
        STANDARD,
        ANNEALING
    }

    private record Solution(String instance, Partition clusters, double value, double seconds) {}

    @Spec
    CommandSpec spec;

    @Parameters(
            paramLabel = "DIR",
            description = "Holds .txt files: n, then the upper triangle of the weights by rows.")
    Path folder;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "FILE",
            description = "Gets instance,node,cluster, nodes from 0.")
    Path out;

    @Option(
            names = "--solver",
            paramLabel = "NAME",
            description = "icm, greedy, standard (greedy, then Kernighan-Lin) or annealing (the default).")
    Solver solver = Solver.ANNEALING;

    @Option(
            names = "--budget",
            paramLabel = "VISITS",
            description = "The annealing's work budget. Default: ${DEFAULT-VALUE}.")
    long budget = Annealing.DEFAULT_BUDGET;

    @Option(names = "--seed", paramLabel = "N", description = "The annealing's seed. Default: 0.")
    long seed;

    @Override
    public void run() {
        CorrelationClustering clustering = clustering();
        List<Path> files = instances();
        Map<String, Double> optima = optima();
        List<Solution> solutions = new ArrayList<>();
        for (Path file : files) {
            SignedGraph graph = CliqueInstance.read(file);
            long began = System.nanoTime();
            Partition clusters = clustering.solve(graph);
            double seconds = (System.nanoTime() - began) / 1e9;
            String name = String.valueOf(file.getFileName());
            solutions.add(new Solution(
                    name.substring(0, name.length() - SUFFIX.length()), clusters, graph.valueOf(clusters), seconds));
        }
        OutputFile.csv(out, List.of("instance", "node", "cluster"), rows -> {
            for (Solution solution : solutions) {
                for (int node = 0; node < solution.clusters.nodeCount(); node++) {
                    rows.accept(List.of(
                            solution.instance,
                            Integer.toString(node),
                            Integer.toString(solution.clusters.clusterOf(node))));
                }
            }
        });
        report(solutions, optima, spec.commandLine().getErr());
    }

    private CorrelationClustering clustering() {
        if (budget < 0) {
            throw new BadInputException("--budget cannot be " + budget);
        }
        if (solver != Solver.ANNEALING && (budget != Annealing.DEFAULT_BUDGET || seed != 0)) {
            throw new BadInputException("--budget and --seed apply to --solver annealing only");
        }
        return switch (solver) {
            case ICM -> CorrelationClustering.using(new AdaptiveLabelIcm());
            case GREEDY -> CorrelationClustering.using(new GreedyContraction());
            case STANDARD -> CorrelationClustering.standard();
            case ANNEALING -> CorrelationClustering.using(new Annealing(budget, seed));
        };
    }

    private List<Path> instances() {
        try (Stream<Path> entries = Files.list(folder)) {
            List<Path> files =
                    entries.filter(BenchClusteringCommand::isInstance).sorted().toList();
            if (files.isEmpty()) {
                throw BadInputException.in(folder, "the folder has no " + SUFFIX + " files");
            }
            return files;
        } catch (IOException e) {
            throw BadInputException.in(
                    folder, Files.exists(folder) ? "this is not a readable folder" : "no such folder");
        }
    }

    private static boolean isInstance(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.toLowerCase(Locale.ROOT).endsWith(SUFFIX) && !name.startsWith(".") && !Files.isDirectory(file);
    }

    private Map<String, Double> optima() {
        Map<String, Double> optima = new HashMap<>();
        Path file = folder.resolve("optima.csv");
        if (Files.exists(file)) {
            try (CsvTable table = CsvTable.open(file, "instance", "optimum")) {
                while (table.next()) {
                    optima.put(table.text("instance"), table.number("optimum"));
                }
            }
        }
        return optima;
    }

    private static void report(List<Solution> solutions, Map<String, Double> optima, PrintWriter err) {
        int known = 0;
        int reached = 0;
        for (Solution solution : solutions) {
            Double optimum = optima.get(solution.instance);
            boolean missed = optimum != null && solution.value < optimum - 1e-9 * Math.abs(optimum);
            known += optimum != null ? 1 : 0;
            reached += optimum != null && !missed ? 1 : 0;
            err.printf(
                    Locale.ROOT,
                    "%-20s %5d nodes %7.3f s %12s%s%n",
                    solution.instance,
                    solution.clusters.nodeCount(),
                    solution.seconds,
                    plain(solution.value),
                    optimum != null && missed ? ", short of " + plain(optimum) : "");
        }
        double meanSeconds =
                solutions.stream().mapToDouble(Solution::seconds).average().orElseThrow();
        err.printf(
                Locale.ROOT,
                "%d instances at %.3f s each%s.%n",
                solutions.size(),
                meanSeconds,
                known > 0 ? "; the optimum on " + reached + " of " + known : "");
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
