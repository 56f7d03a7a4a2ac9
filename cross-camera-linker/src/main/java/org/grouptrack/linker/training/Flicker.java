package org.grouptrack.linker.training;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.site.LinkingSettings;
import org.grouptrack.linker.Linker;
import org.grouptrack.linker.cue.PositionCue;
import org.grouptrack.linker.handover.Reach;
import org.grouptrack.linker.model.Level;
import org.grouptrack.linker.model.LinkerModel;

/**
 * Learns how long a change of company must last to be a new identity. Sites differ: some label every change that
 * their group detector reports, and others only the lasting ones. Each candidate is judged by the B-cubed F score
 * (Bagga and Baldwin 1998) of the labelled observations within each camera, so that handovers play no part.
 * Where members are known, a label for each observation cannot show who was misplaced, so nothing is learned.
 */
final class Flicker {
    /** No flicker at all; one window; two windows. */
    private static final double[] CANDIDATE_SECONDS = {0, 8, 13};

    /** A smaller gain than this is chance, and no reason to leave the starting value. */
    private static final double MIN_GAIN = 0.005;

    /** The limit is twice the jump that all but a hundredth of the labelled ones stay under. */
    private static final double JUMP_MARGIN = 2;

    private static final double JUMP_QUANTILE = 0.99;
    private static final int MIN_JUMPS = 20;

    private Flicker() {}

    /**
     * A model with the site's flicker. Where there is none, one member replacing another is a new identity too. That
     * shows only as a jump of the centre, so the model also learns how far the centre of an unchanged group jumps.
     */
    static LinkerModel learn(List<Observation> observations, Labels labels, LinkerModel start, GroundMode ground) {
        LinkerModel model = start.withFlickerSeconds(seconds(observations, labels, start, ground));
        if (model.flickerSeconds() > 0) {
            return model;
        }
        double[] jumps = Traffic.of(observations, model, ground).lesson(Level.OBSERVATIONS, labels).handovers().stream()
                .filter(pair -> Reach.seamless(pair.earlier(), pair.later()))
                .mapToDouble(pair -> PositionCue.errorMetres(pair.earlier(), pair.later()))
                .sorted()
                .toArray();
        return jumps.length < MIN_JUMPS
                ? model
                : model.withJumpMetres(JUMP_MARGIN * jumps[(int) (JUMP_QUANTILE * jumps.length)]);
    }

    private static double seconds(List<Observation> observations, Labels labels, LinkerModel start, GroundMode ground) {
        double best = start.flickerSeconds();
        if (labels.identities().isEmpty()
                || observations.stream().anyMatch(one -> !one.members().isEmpty())) {
            return best;
        }
        double toBeat = agreement(observations, labels, start, ground) + MIN_GAIN;
        for (double seconds : CANDIDATE_SECONDS) {
            if (seconds != start.flickerSeconds()) {
                double agreement = agreement(observations, labels, start.withFlickerSeconds(seconds), ground);
                if (agreement > toBeat) {
                    best = seconds;
                    toBeat = agreement;
                }
            }
        }
        return best;
    }

    private static double agreement(
            List<Observation> observations, Labels labels, LinkerModel model, GroundMode ground) {
        record Cell(String camera, String truth, String result) {}
        Map<String, String> links = new Linker(model, ground, LinkingSettings.DEFAULT.withLearning(false))
                .link(observations)
                .links();
        Map<Cell, Integer> counts = new HashMap<>();
        List<Cell> cells = new ArrayList<>();
        for (Observation observation : observations) {
            String truth = labels.identities().get(observation.id());
            if (truth != null) {
                Cell cell = new Cell(observation.camera(), truth, links.getOrDefault(observation.id(), ""));
                cells.add(cell);
                counts.merge(cell, 1, Integer::sum);
                counts.merge(new Cell(cell.camera(), truth, ""), 1, Integer::sum);
                counts.merge(new Cell(cell.camera(), "", cell.result()), 1, Integer::sum);
            }
        }
        double precision = 0;
        double recall = 0;
        for (Cell cell : cells) {
            double shared = counts.getOrDefault(cell, 0);
            precision += shared / counts.getOrDefault(new Cell(cell.camera(), "", cell.result()), 1);
            recall += shared / counts.getOrDefault(new Cell(cell.camera(), cell.truth(), ""), 1);
        }
        return cells.isEmpty() ? 0 : 2 * precision * recall / (precision + recall) / cells.size();
    }
}
