package org.grouptrack.evaluation.tracking;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.grouptrack.agent.detections.MotRow;
import org.grouptrack.agent.files.TextFile;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.tracking.DetectionFrame;
import org.grouptrack.core.tracking.TrackedBox;
import org.grouptrack.core.tracking.TrackedFrame;

/** The truth of a sequence, or a tracker's result on it: boxes with ids, by frame number. */
public final class LabelledBoxes {
    private static final int PEDESTRIAN = 1;
    /** People on vehicles, static people, distractors and reflections: finding them is neither right nor wrong. */
    private static final Set<Integer> DISTRACTORS = Set.of(2, 7, 8, 12);

    /** MOT20 adds prams and other vehicles without a motor. */
    private static final int MOT20_DISTRACTOR = 6;

    private final NavigableMap<Long, List<Entry>> frames = new TreeMap<>();

    /** How a box of the truth counts. */
    enum Role {
        SCORED,
        IGNORED,
        DISTRACTOR
    }

    record Entry(long id, Box box, Role role) {}

    LabelledBoxes() {}

    /**
     * Reads a {@code gt.txt}. Rows flagged 0 are not scored, nor are classes other than pedestrians. A sequence of MOT20
     * is known by its name, in its {@code seqinfo.ini} or in its folder's or file's.
     */
    public static LabelledBoxes truth(Path file) {
        return truth(file, isOfMot20(file));
    }

    private static boolean isOfMot20(Path file) {
        Path whole = file.toAbsolutePath().normalize();
        Path info = whole.resolveSibling("../seqinfo.ini").normalize();
        String names = whole.subpath(Math.max(0, whole.getNameCount() - 3), whole.getNameCount())
                + (Files.isRegularFile(info) ? TextFile.readAll(info, 1 << 16) : "");
        return names.toUpperCase(Locale.ROOT).contains("MOT20-");
    }

    /** The same, by the rules of MOT20 or by those of the earlier benchmarks. */
    public static LabelledBoxes truth(Path file, boolean mot20) {
        LabelledBoxes truth =
                read(file, row -> mot20 && row.category() == MOT20_DISTRACTOR ? Role.DISTRACTOR : role(row));
        if (truth.frames.values().stream().flatMap(List::stream).noneMatch(entry -> entry.role() == Role.SCORED)) {
            throw BadInputException.in(file, "the truth has no rows to score");
        }
        return truth;
    }

    public static LabelledBoxes result(Path file) {
        return read(file, row -> Role.SCORED);
    }

    public static LabelledBoxes of(List<TrackedFrame> result) {
        LabelledBoxes boxes = new LabelledBoxes();
        for (TrackedFrame frame : result) {
            for (TrackedBox box : frame.boxes()) {
                boxes.add(frame.number(), new Entry(box.track(), box.box(), Role.SCORED));
            }
        }
        return boxes;
    }

    private static LabelledBoxes read(Path file, Function<MotRow, Role> roles) {
        LabelledBoxes boxes = new LabelledBoxes();
        Set<List<Long>> seen = new HashSet<>();
        MotRow.read(file, row -> {
            Role role = roles.apply(row);
            if (!Double.isFinite(row.box().right() + row.box().bottom())) {
                throw BadInputException.at(file, row.line(), "the box is not finite");
            }
            if (role == Role.SCORED && !seen.add(List.of(row.frame(), row.id()))) {
                throw BadInputException.at(file, row.line(), "frame " + row.frame() + " has id " + row.id() + " twice");
            }
            if (boxes.in(row.frame()).size() == DetectionFrame.MOST_DETECTIONS) {
                throw BadInputException.at(
                        file,
                        row.line(),
                        "frame " + row.frame() + " has more than the limit of " + DetectionFrame.MOST_DETECTIONS
                                + " boxes");
            }
            boxes.add(row.frame(), new Entry(row.id(), row.box(), role));
        });
        return boxes;
    }

    private static Role role(MotRow row) {
        if (DISTRACTORS.contains(row.category())) {
            return Role.DISTRACTOR;
        }
        boolean person = row.category() == PEDESTRIAN || row.category() == MotRow.NO_CATEGORY;
        return person && row.score() != 0 ? Role.SCORED : Role.IGNORED;
    }

    void add(long frame, Entry entry) {
        frames.computeIfAbsent(frame, number -> new ArrayList<>()).add(entry);
    }

    Set<Long> frameNumbers() {
        return frames.keySet();
    }

    List<Entry> in(long frame) {
        return frames.getOrDefault(frame, List.of());
    }
}
