package org.grouptrack.evaluation.accuracy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.evaluation.measures.LinkLabel;
import org.grouptrack.evaluation.measures.LinkScores;
import org.grouptrack.evaluation.measures.Membership;
import org.grouptrack.evaluation.measures.SiteScores;
import org.grouptrack.evaluation.measures.TrackLabel;
import org.grouptrack.linker.LinkResult;

/** Holds the truth of a scene's test part, and scores answers as {@code eval links} or {@code eval site} would. */
public sealed interface Judge {
    /** Scores the default method's visits. */
    Outcome score(LinkResult result);

    /** Scores an identity for each observation, which is all that the paper's method gives. */
    Outcome score(List<Observation> observations, Map<String, String> links);

    /** Truth by observation. */
    record OfObservations(List<LinkLabel> truth) implements Judge {
        @Override
        public Outcome score(LinkResult result) {
            return score(List.of(), result.links());
        }

        @Override
        public Outcome score(List<Observation> observations, Map<String, String> links) {
            return new Outcome(LinkScores.of(truth, links), Optional.empty());
        }
    }

    /** Truth by person's track, for a scene without group labels. It scores people, and not identities. */
    record OfPeople(List<Tracklet> tracks, List<TrackLabel> truth) implements Judge {
        @Override
        public Outcome score(LinkResult result) {
            List<Membership> people = result.visits().stream()
                    .flatMap(visit -> visit.members().stream()
                            .map(span -> new Membership(
                                    span.start(), span.end(), visit.camera(), span.track(), span.person())))
                    .toList();
            return new Outcome(SiteScores.of(tracks, alone(), people), Optional.empty());
        }

        @Override
        public Outcome score(List<Observation> observations, Map<String, String> links) {
            return new OfTracks(tracks, alone()).score(observations, links);
        }

        private List<TrackLabel> alone() {
            return truth.stream()
                    .map(label -> new TrackLabel(label.camera(), label.track(), label.person(), label.person()))
                    .toList();
        }
    }

    /** Truth by person's track. */
    record OfTracks(List<Tracklet> tracks, List<TrackLabel> truth) implements Judge {
        @Override
        public Outcome score(LinkResult result) {
            List<Membership> memberships = result.visits().stream()
                    .flatMap(visit -> visit.members().stream()
                            .map(span -> new Membership(
                                    span.start(), span.end(), visit.camera(), span.track(), visit.identityId())))
                    .toList();
            return new Outcome(
                    SiteScores.of(tracks, truth, memberships),
                    Optional.of(MemberScores.of(tracks, truth, result.visits())));
        }

        @Override
        public Outcome score(List<Observation> observations, Map<String, String> links) {
            List<Membership> memberships = observations.stream()
                    .flatMap(observation -> observation.members().stream()
                            .map(member -> new Membership(
                                    member.path().start(),
                                    Observation.WINDOW_SECONDS
                                            * (Math.floor(member.path().end() / Observation.WINDOW_SECONDS) + 1),
                                    member.camera(),
                                    member.track(),
                                    links.getOrDefault(observation.id(), observation.id()))))
                    .toList();
            return new Outcome(SiteScores.of(tracks, truth, memberships), Optional.empty());
        }
    }
}
