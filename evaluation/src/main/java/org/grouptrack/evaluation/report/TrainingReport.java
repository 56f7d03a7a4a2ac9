package org.grouptrack.evaluation.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.grouptrack.agent.files.OutputFile;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.learning.Training.Epoch;
import org.grouptrack.linker.model.Level;
import org.grouptrack.linker.model.LinkerModel;
import org.grouptrack.linker.model.Situation;
import org.grouptrack.linker.model.Weights.AlphaBeta;
import org.grouptrack.linker.model.Weights.PairBlock;
import org.grouptrack.linker.paper.PaperModel;

/** Collects what training learned, and writes it as {@code report/index.html} with each picture as a file beside it. */
public final class TrainingReport {
    /** A larger table is no longer legible; the model file has every pair. */
    private static final int MOST_CAMERAS = 12;

    private static final String IMPORTANCE =
            "Each cell is alpha - beta: what the score gains between full disagreement and"
                    + " full agreement on that cue. Blue cues speak for a link when they agree, orange ones against; grey is unused."
                    + " A cue that these cameras do not report keeps its built-in weights.";

    private record Section(String file, String title, String caption, String picture) {}

    private final List<String> cameras;
    private final String omission;
    private final Map<String, List<Epoch>> histories = new LinkedHashMap<>();
    private final List<Section> sections = new ArrayList<>();

    /** A report about the cameras that training saw. */
    public TrainingReport(Collection<String> cameras) {
        List<String> all = cameras.stream().distinct().sorted().toList();
        this.cameras = all.subList(0, Math.min(all.size(), MOST_CAMERAS));
        omission = all.size() > MOST_CAMERAS
                ? " The first " + MOST_CAMERAS + " of " + all.size() + " cameras are shown."
                : "";
    }

    /** Adds one run of the structural SVM. */
    public TrainingReport convergence(String name, List<Epoch> history) {
        if (!history.isEmpty()) {
            histories.put(name, history);
        }
        return this;
    }

    /** Adds the cue importance at one level of the default method. */
    public TrainingReport importance(LinkerModel model, Level level, GroundMode ground) {
        String name = level.name().toLowerCase(Locale.ROOT);
        String picture = ImportancePicture.of(
                cameras,
                (first, second) -> level == Level.OBSERVATIONS && !first.equals(second)
                        ? Map.of()
                        : importance(
                                model.weights(level)
                                        .shared()
                                        .getOrDefault(
                                                Situation.of(first, second, ground)
                                                        .key(),
                                                Map.of()),
                                model.weights(level).pairs(),
                                first,
                                second));
        sections.add(
                new Section("importance-" + name, "Cue importance in joining " + name, IMPORTANCE + omission, picture));
        return this;
    }

    /** Adds the cue importance of the paper's method. */
    public TrainingReport importance(PaperModel model) {
        String picture =
                ImportancePicture.of(cameras, (first, second) -> importance(Map.of(), model.pairs(), first, second));
        sections.add(new Section(
                "importance-paper", "Cue importance in the paper's method", IMPORTANCE + omission, picture));
        return this;
    }

    /** Adds the cameras that were found to adjoin, if any were. */
    public TrainingReport transits(LinkerModel model) {
        if (cameras.stream()
                .anyMatch(
                        camera -> !model.site().transits().camerasBefore(camera).isEmpty())) {
            sections.add(new Section(
                    "transit-times",
                    "Cameras that adjoin",
                    "Each mark is a remembered walk between the two cameras, in either direction." + omission,
                    TransitPicture.of(cameras, model.site().transits())));
        }
        return this;
    }

    /** Writes the report into a model folder, and returns its page. */
    public Path write(Path modelFolder) {
        Path folder = modelFolder.resolve("report");
        List<Section> all = new ArrayList<>(sections);
        if (!histories.isEmpty()) {
            all.add(
                    0,
                    new Section(
                            "convergence",
                            "Convergence",
                            "The best weights have an objective between the two curves. The smaller the gap, the less more passes could gain.",
                            ConvergencePicture.of(histories)));
        }
        StringBuilder page = new StringBuilder("""
                <!DOCTYPE html>
                <html lang="en"><meta charset="utf-8"><title>GroupTrack training report</title>
                <style>body { font-family: sans-serif; margin: 2em } p { max-width: 50em }</style>
                <h1>GroupTrack training report</h1>
                """);
        for (Section section : all) {
            OutputFile.text(folder.resolve(section.file() + ".svg"), out -> out.write(section.picture()));
            page.append(Svg.format(
                    "<h2>%1$s</h2>\n<p>%2$s</p>\n<img src=\"%3$s.svg\" alt=\"%1$s\">\n",
                    section.title(), section.caption(), section.file()));
        }
        Path index = folder.resolve("index.html");
        OutputFile.text(index, out -> out.append(page).append("</html>\n"));
        return index;
    }

    private static Map<String, Double> importance(
            Map<String, AlphaBeta> shared, List<PairBlock> pairs, String first, String second) {
        Map<String, Double> importance = new HashMap<>();
        Stream<Map<String, AlphaBeta>> own = pairs.stream()
                .filter(pair -> (pair.first().equals(first) && pair.second().equals(second))
                        || (pair.first().equals(second) && pair.second().equals(first)))
                .map(PairBlock::cues);
        Stream.concat(Stream.of(shared), own)
                .forEach(block -> block.forEach((cue, weights) -> {
                    if (weights.alpha() != 0 || weights.beta() != 0) {
                        importance.merge(cue, weights.alpha() - weights.beta(), Double::sum);
                    }
                }));
        return importance;
    }
}
