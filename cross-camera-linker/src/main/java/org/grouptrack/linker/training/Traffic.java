package org.grouptrack.linker.training;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.linker.Linker;
import org.grouptrack.linker.camera.CameraLinker;
import org.grouptrack.linker.camera.VisitUpdate;
import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.handover.Edge;
import org.grouptrack.linker.handover.ExitIndex;
import org.grouptrack.linker.handover.Matching;
import org.grouptrack.linker.handover.Reach;
import org.grouptrack.linker.internal.strangers.Contrast;
import org.grouptrack.linker.internal.strangers.Strangers;
import org.grouptrack.linker.model.Level;
import org.grouptrack.linker.model.LinkerModel;
import org.grouptrack.linker.model.Scorer;
import org.jspecify.annotations.Nullable;

/** A recording as each level sees it: its observations, the visits that level one makes of them, and its tracks. */
public final class Traffic {
    /** A stay and the observations that it was made from; for a track, also the track's id. */
    private static final class Source {
        Stay stay;
        final String track;

        /** Whether it is a visit that grew out of others in full view, and so needs no handover. */
        boolean regrouped;

        final List<Observation> observations = new ArrayList<>();

        Source(Stay stay, String track) {
            this.stay = stay;
            this.track = track;
        }
    }

    private final LinkerModel model;
    private final GroundMode ground;
    private final Map<Level, List<Source>> sources = new EnumMap<>(Level.class);

    private Traffic(LinkerModel model, GroundMode ground) {
        this.model = model;
        this.ground = ground;
    }

    /** Runs level one of a model over observations, which may be in any order. */
    public static Traffic of(List<Observation> observations, LinkerModel model, GroundMode ground) {
        Traffic traffic = new Traffic(model, ground);
        List<Source> single = new ArrayList<>();
        Map<String, Source> visits = new LinkedHashMap<>();
        List<Source> tracks = new ArrayList<>();
        Map<Labels.Track, Source> latest = new HashMap<>();
        for (VisitUpdate update : settled(observations, new Linker(model, ground))) {
            Observation observation = update.observation();
            Stay stay = Stay.of(observation);
            single.add(extended(null, stay, "", observation));
            Source visit = extended(visits.get(update.visitId()), stay, "", observation);
            visit.regrouped |= !update.after().isEmpty() && model.flickerSeconds() >= Observation.WINDOW_SECONDS;
            visits.put(update.visitId(), visit);
            for (Tracklet member : observation.members()) {
                Stay own = Stay.ofMember(observation, member);
                Labels.Track name = new Labels.Track(observation.camera(), member.track());
                Source track = latest.get(name);
                if (track != null && Reach.sameTrack(track.stay, own)) {
                    extended(track, own, member.track(), observation);
                } else {
                    track = extended(null, own, member.track(), observation);
                    tracks.add(track);
                    latest.put(name, track);
                }
            }
        }
        tracks.sort(Comparator.comparingDouble(track -> track.stay.start()));
        traffic.sources.put(Level.OBSERVATIONS, single);
        traffic.sources.put(Level.VISITS, List.copyOf(visits.values()));
        traffic.sources.put(Level.MEMBERS, tracks);
        return traffic;
    }

    private static Source extended(@Nullable Source known, Stay next, String track, Observation observation) {
        Source source = known == null ? new Source(next, track) : known;
        if (known != null) {
            source.stay = source.stay.followedBy(next);
        }
        source.observations.add(observation);
        return source;
    }

    /** Each observation's last update, in order of start. */
    private static Collection<VisitUpdate> settled(List<Observation> observations, Linker linker) {
        Comparator<Observation> order = Comparator.comparingDouble(Observation::start)
                .thenComparing(Observation::id)
                .thenComparing(Observation::camera);
        Map<Observation, VisitUpdate> updates = new TreeMap<>(order);
        Consumer<VisitUpdate> keep = update -> updates.put(update.observation(), update);
        Map<String, CameraLinker> cameras = new HashMap<>();
        observations.stream().sorted(order).forEach(observation -> {
            CameraLinker camera = cameras.computeIfAbsent(observation.camera(), id -> linker.camera(id, Map.of()));
            camera.advance(observation.start(), keep);
            camera.observe(observation, keep);
        });
        cameras.values().forEach(camera -> camera.finish(keep));
        return updates.values();
    }

    /** A level's stays, in order of start. */
    public List<Stay> stays(Level level) {
        return sourcesOf(level).stream().map(source -> source.stay).toList();
    }

    /** The pairs of a level's stays that could follow each other. */
    public List<Link> candidates(Level level) {
        return candidates(stays(level), Reach.of(level, model, ground));
    }

    /** The links that a model makes among a level's stays, with the whole recording in view. */
    public List<Link> links(Level level, LinkerModel other) {
        return match(level, other, link -> 0);
    }

    /**
     * What the labels say of a level. A visit has the label of most of its observations. Where people are not
     * labelled, the model matches them within each labelled identity.
     */
    public Lesson lesson(Level level, Labels labels) {
        boolean byPerson = level == Level.MEMBERS && !labels.people().isEmpty();
        List<String> names = sourcesOf(level).stream()
                .map(source -> byPerson
                        ? labels.people().getOrDefault(new Labels.Track(source.stay.camera(), source.track), "")
                        : usualLabel(source, labels))
                .toList();
        Lesson lesson = Lesson.of(stays(level), names, Reach.of(level, model, ground));
        if (level != Level.MEMBERS) {
            IntStream.range(0, names.size())
                    .filter(i -> sourcesOf(level).get(i).regrouped)
                    .forEach(lesson.known()::clear);
            return lesson;
        }
        List<String> groups = sourcesOf(level).stream()
                .map(source -> usualLabel(source, labels))
                .toList();
        if (byPerson) {
            return new Lesson(lesson.stays(), lesson.links(), groups, lesson.known());
        }
        // Enough to make any plausible pair of one identity positive, and to leave the choice among them to the model.
        double push = 4;
        List<Link> links = match(
                level,
                model,
                link -> lesson.known().get(link.later())
                                && names.get(link.earlier()).equals(names.get(link.later()))
                        ? push
                        : Double.NEGATIVE_INFINITY);
        return new Lesson(lesson.stays(), links, groups, lesson.known());
    }

    static List<Link> candidates(List<Stay> stays, Reach reach) {
        ExitIndex index = new ExitIndex(stays, reach);
        List<Link> links = new ArrayList<>();
        for (int later = 0; later < stays.size(); later++) {
            for (int earlier : index.before(stays.get(later))) {
                links.add(new Link(earlier, later));
            }
        }
        return links;
    }

    private List<Link> match(Level level, LinkerModel other, ToDoubleFunction<Link> bonus) {
        List<Stay> stays = stays(level);
        Scorer scorer = new Scorer(level, other, ground);
        BiFunction<Stay, Stay, Contrast> contrasts = Strangers.among(level == Level.OBSERVATIONS ? List.of() : stays);
        List<Edge> edges = candidates(stays, Reach.of(level, other, ground)).stream()
                .map(link -> new Edge(
                        link.earlier(),
                        link.later(),
                        scorer.score(
                                        stays.get(link.earlier()),
                                        stays.get(link.later()),
                                        contrasts.apply(stays.get(link.earlier()), stays.get(link.later())))
                                + bonus.applyAsDouble(link)))
                .toList();
        int[] predecessors = Matching.predecessors(stays.size(), edges);
        return IntStream.range(0, stays.size())
                .filter(later -> predecessors[later] != Matching.NONE)
                .mapToObj(later -> new Link(predecessors[later], later))
                .toList();
    }

    private static String usualLabel(Source source, Labels labels) {
        Map<String, Integer> votes = new LinkedHashMap<>();
        source.observations.stream()
                .map(observation -> labels.identities().get(observation.id()))
                .filter(Objects::nonNull)
                .forEach(label -> votes.merge(label, 1, Integer::sum));
        return votes.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse("");
    }

    private List<Source> sourcesOf(Level level) {
        return Objects.requireNonNull(sources.get(level));
    }
}
