package org.grouptrack.cli.linking;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.input.Names;
import org.grouptrack.evaluation.measures.LinkLabel;
import org.grouptrack.evaluation.measures.TruthFiles;

/** Reads {@code observation,identity} and checks it against the observations that it is about. */
final class ObservationTruth {
    private ObservationTruth() {}

    /** The identity of each labelled observation. The truth may cover only some, but must cover one. */
    static Map<String, String> read(Path truth, List<Observation> observations, PrintWriter err) {
        Map<String, String> cameras = new HashMap<>();
        observations.forEach(observation -> cameras.put(observation.id(), observation.camera()));
        List<LinkLabel> labels = TruthFiles.links(truth);
        Map<String, String> identities = new HashMap<>();
        for (LinkLabel label : labels) {
            String camera = cameras.get(label.observation());
            if (camera == null) {
                continue;
            }
            if (!label.camera().isEmpty() && !label.camera().equalsIgnoreCase(camera)) {
                throw BadInputException.in(
                        truth,
                        "the observation " + Names.quote(label.observation()) + " is in camera "
                                + Names.quote(label.camera()) + " here, but was made by " + Names.quote(camera)
                                + "; is this the truth of another recording?");
            }
            identities.put(label.observation(), label.identity());
        }
        if (identities.isEmpty()) {
            throw BadInputException.in(
                    truth,
                    "none of its observations, such as "
                            + Names.quote(labels.get(0).observation()) + ", is in the input");
        }
        if (identities.size() < Math.max(labels.size(), observations.size())) {
            err.printf(
                    Locale.ROOT,
                    "Using the %d observations that have a label, of %d observations and %d labels.%n",
                    identities.size(),
                    observations.size(),
                    labels.size());
        }
        return identities;
    }
}
