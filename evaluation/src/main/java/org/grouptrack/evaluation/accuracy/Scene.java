package org.grouptrack.evaluation.accuracy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.evaluation.measures.LinkLabel;
import org.grouptrack.evaluation.simulation.Campus;
import org.grouptrack.evaluation.simulation.CampusSettings;
import org.grouptrack.evaluation.simulation.Sighting;
import org.grouptrack.linker.training.Labels;

/**
 * A site to train on and to be scored on.
 *
 * @param labelled the observations when the group detector, too, may learn from the labels
 * @param unlabelled the observations when it may not; the same for a source that reports groups
 * @param labels the truth of the labelled training part
 */
public record Scene(String name, GroundMode ground, Parts labelled, Parts unlabelled, Labels labels, Judge judge) {
    /** An earlier and a later stretch of one site's traffic. */
    public record Parts(List<Observation> training, List<Observation> test) {}

    /** A scene whose sources report groups. */
    public static Scene ofObservations(
            String name, GroundMode ground, Parts parts, List<LinkLabel> training, List<LinkLabel> test) {
        Map<String, String> identities = new HashMap<>();
        training.forEach(label -> identities.put(label.observation(), label.identity()));
        return new Scene(name, ground, parts, parts, Labels.ofObservations(identities), new Judge.OfObservations(test));
    }

    /** Two consecutive stretches of a simulated campus, each so many seconds long, as groups without members. */
    public static Scene simulated(String name, CampusSettings settings, double seconds) {
        Campus campus = new Campus(settings);
        List<Sighting> training = campus.windows(seconds)
                .flatMap(window -> window.sightings().stream())
                .toList();
        List<Sighting> test = campus.windows(seconds)
                .flatMap(window -> window.sightings().stream())
                .toList();
        Function<Sighting, LinkLabel> label = seen ->
                new LinkLabel(seen.observation().id(), seen.observation().camera(), seen.group());
        return ofObservations(
                name,
                settings.ground(),
                new Parts(
                        training.stream().map(Sighting::withoutMembers).toList(),
                        test.stream().map(Sighting::withoutMembers).toList()),
                training.stream().map(label).toList(),
                test.stream().map(label).toList());
    }
}
