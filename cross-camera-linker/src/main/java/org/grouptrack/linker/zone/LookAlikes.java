package org.grouptrack.linker.zone;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.internal.clustering.Evidence;
import org.grouptrack.linker.internal.clustering.LevelTwo;
import org.grouptrack.linker.internal.clustering.PersonFeature;
import org.grouptrack.linker.internal.layout.SiteLearner;
import org.grouptrack.linker.internal.strangers.Strangers;
import org.grouptrack.linker.internal.strangers.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds who looks most like a node by embeddings, among the earlier undecided nodes and the final people within the
 * horizon. In a large zone it searches the nearest cameras only, so a search does not grow with the site.
 */
final class LookAlikes {
    private static final int NEAREST = 3;
    private static final int MAX_CAMERAS = 24;
    private static final int MAX_PER_CAMERA = 1024;

    /** A node is searched for in these of its windows: at once, and again when more of it has been seen. */
    private static final Set<Integer> SEARCHED_IN = Set.of(1, 4);

    /** About this many comparisons of a search, evenly spread, teach what strangers look like. */
    private static final int TEACHING_COMPARISONS = 32;

    private static final double[] RAMP_DEVIATIONS = {0, 1, 2, 3, 4, 6};

    /** An absence counts as the logarithm of one plus its length in these. */
    private static final double ABSENCE_SECONDS = 30;

    private final LevelTwo rules;
    private final People people;
    private final Strangers strangers;
    private final SiteLearner site;

    /** A node or a final person, who began before every undecided node. A search reads no more than the numbers. */
    private record Entry(String id, float[] look, Stay stay, double start, double end) {
        static Entry of(Node node) {
            return new Entry(node.id, node.look, node.stay, node.start, node.stay.end());
        }

        static Entry of(Person person) {
            Stay last = person.lastFinalStay();
            return new Entry(person.id, person.look, last, Double.NEGATIVE_INFINITY, last.end());
        }
    }

    private record Match(String id, double similarity) {}

    LookAlikes(LevelTwo rules, People people, Strangers strangers, SiteLearner site) {
        this.rules = rules;
        this.people = people;
        this.strangers = strangers;
        this.site = site;
    }

    /** Renews the look-alikes of those entries that are due. Both lists are in order of start. */
    void search(List<Node> entries, List<Node> undecided, double now) {
        List<Node> due = entries.stream()
                .filter(node -> node.look.length > 0)
                .filter(node -> node.lookAlikeIds.isEmpty() || SEARCHED_IN.contains(Node.windowAt(node.start, now)))
                .toList();
        if (due.isEmpty()) {
            return;
        }
        Map<String, List<Entry>> gallery = gallery(undecided);
        Map<String, List<Entry>> searched = new HashMap<>();
        for (Node node : due) {
            search(node, searched.computeIfAbsent(node.camera(), camera -> around(node.stay, gallery, now)), now);
        }
    }

    /** The evidence about an undecided node and an earlier one; null when they have no embeddings of one kind. */
    @Nullable
    Evidence compare(Node node, Node earlier) {
        boolean linked = false;
        for (Node.Link link : node.links) {
            linked |= link.node() == earlier;
        }
        return compare(node, Entry.of(earlier), 1, linked);
    }

    /** The same about an undecided node and a final person. */
    @Nullable
    Evidence compare(Node node, Person person) {
        boolean linked = false;
        for (Node.Link link : node.links) {
            Node other = link.node();
            linked |= other != null && other.isFinal && other.person == person;
        }
        return compare(node, Entry.of(person), person.pooled(), linked);
    }

    /** The same about two final people. */
    @Nullable
    Evidence compare(Person one, Person other) {
        return compare(Entry.of(one), Entry.of(other), one.pooled() * other.pooled(), 0, false);
    }

    private @Nullable Evidence compare(Node node, Entry earlier, int pairs, boolean linked) {
        double absence = Math.max(0, node.start - earlier.stay().end());
        Evidence evidence = compare(Entry.of(node), earlier, pairs, absence, linked);
        if (evidence != null
                && !node.isMember()
                && node.stay.size() != earlier.stay().size()) {
            evidence.features()[PersonFeature.SIZE_DIFFERS.ordinal()] =
                    evidence.features()[PersonFeature.EMBEDDING.ordinal()];
        }
        return evidence;
    }

    /**
     * @param pairs how many pairs of nodes the edge stands for; they are far from independent, so their root counts
     * @param linked whether a walk or a place already joins the two, so that they were not picked for their looks
     */
    private @Nullable Evidence compare(Entry one, Entry other, int pairs, double absence, boolean linked) {
        if (one.look().length == 0 || one.look().length != other.look().length) {
            return null;
        }
        String first = other.stay().camera();
        String second = one.stay().camera();
        double say = Math.sqrt(pairs) * strangers.trust(first, second);
        double deviations = strangers.deviations(Vectors.dot(one.look(), other.look()), first, second);
        double[] features = new double[PersonFeature.ALL.size()];
        features[PersonFeature.EMBEDDING.ordinal()] = say;
        Ramps.fill(features, PersonFeature.EMBEDDING_0_TO_1, RAMP_DEVIATIONS, deviations, say);
        if (!linked) {
            features[PersonFeature.EMBEDDING_ABSENCE.ordinal()] = say * Math.log1p(absence / ABSENCE_SECONDS);
            features[PersonFeature.EMBEDDING_RARITY.ordinal()] = say * strangers.rarity(second);
        }
        return new Evidence(first, second, features);
    }

    private void search(Node node, List<Entry> gallery, double now) {
        List<Match> best = new ArrayList<>(NEAREST + 1);
        List<Strangers.Comparison> sample = new ArrayList<>();
        int compared = 0;
        int teaching = 1 + gallery.size() / TEACHING_COMPARISONS;
        double earliest = node.start - rules.settings().horizonSeconds();
        for (Entry entry : gallery) {
            if (entry.look().length != node.look.length
                    || entry.end() < earliest
                    || entry.start() > node.start
                    || (entry.start() == node.start && entry.id().compareTo(node.id) >= 0)) {
                continue;
            }
            double similarity = Vectors.dot(entry.look(), node.look);
            if (compared++ % teaching == 0) {
                sample.add(new Strangers.Comparison(entry.stay().camera(), similarity));
            }
            if (similarity > 0
                    && (best.size() < NEAREST
                            || similarity > best.get(NEAREST - 1).similarity())) {
                best.add(new Match(entry.id(), similarity));
                best.sort(Comparator.comparingDouble(match -> -match.similarity()));
                best.subList(Math.min(NEAREST, best.size()), best.size()).clear();
            }
        }
        strangers.addComparisons(node.camera(), sample, now);
        node.lookAlikeIds = best.stream().map(Match::id).toList();
        people.changed(node);
    }

    /** Everybody who can be recognised, by the camera that saw them last, the latest first. */
    private Map<String, List<Entry>> gallery(List<Node> undecided) {
        Map<String, List<Entry>> gallery = new TreeMap<>();
        Stream.concat(
                        people.recognisable().stream().map(Entry::of),
                        undecided.stream().filter(node -> node.look.length > 0).map(Entry::of))
                .forEach(entry -> gallery.computeIfAbsent(entry.stay().camera(), camera -> new ArrayList<>())
                        .add(entry));
        for (List<Entry> entries : gallery.values()) {
            entries.sort(
                    Comparator.<Entry>comparingDouble(entry -> -entry.end()).thenComparing(Entry::id));
            entries.subList(Math.min(MAX_PER_CAMERA, entries.size()), entries.size())
                    .clear();
        }
        return gallery;
    }

    /**
     * The gallery of the cameras that are nearest to a stay's: by metres, or else by the routes that are known. Places that
     * are left go to the other cameras in turn, so that people who are recognised can show a route.
     */
    private List<Entry> around(Stay stay, Map<String, List<Entry>> gallery, double now) {
        if (gallery.size() <= MAX_CAMERAS) {
            return gallery.values().stream().flatMap(List::stream).toList();
        }
        List<String> cameras = new ArrayList<>(List.of(stay.camera()));
        if (rules.ground() == GroundMode.SHARED) {
            record Distant(String camera, double metres) {}
            PriorityQueue<Distant> furthestFirst =
                    new PriorityQueue<>(Comparator.comparingDouble(one -> -one.metres()));
            gallery.forEach((camera, entries) -> {
                double metres = entries.get(0).stay().exit().distanceTo(stay.entry());
                if (furthestFirst.size() < MAX_CAMERAS
                        || metres < furthestFirst.element().metres()) {
                    furthestFirst.add(new Distant(camera, metres));
                }
                if (furthestFirst.size() > MAX_CAMERAS) {
                    furthestFirst.remove();
                }
            });
            furthestFirst.forEach(near -> cameras.add(near.camera()));
        }
        for (int i = 0; i < cameras.size() && cameras.size() < MAX_CAMERAS / 2; i++) {
            Set<String> before = new TreeSet<>(rules.groups().reach().transits().camerasBefore(cameras.get(i)));
            before.addAll(site.origins(cameras.get(i)));
            before.stream().filter(camera -> !cameras.contains(camera)).forEach(cameras::add);
        }
        List<String> all = cameras.size() < MAX_CAMERAS ? List.copyOf(gallery.keySet()) : List.of();
        long turn = (long) (now / Observation.WINDOW_SECONDS) * (MAX_CAMERAS - cameras.size());
        while (cameras.size() < MAX_CAMERAS) {
            cameras.add(all.get(Math.floorMod(turn++, all.size())));
        }
        return cameras.stream()
                .distinct()
                .flatMap(camera -> gallery.getOrDefault(camera, List.of()).stream())
                .toList();
    }
}
