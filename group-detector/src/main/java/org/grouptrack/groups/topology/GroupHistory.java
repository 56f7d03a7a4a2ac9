package org.grouptrack.groups.topology;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.grouptrack.groups.refining.window.BoxTracklet;
import org.grouptrack.groups.refining.window.Pose;
import org.grouptrack.groups.refining.window.Walk;
import org.grouptrack.groups.refining.window.Window;
import org.grouptrack.groups.refining.window.WorkBudget;
import org.grouptrack.groups.topology.AffinityGraph.Edge;

/**
 * The groups of a window at every tick. A member whose tracklet ends stays in the graph as a virtual node that moves
 * with the others, so that a group does not fall apart around a hidden member. It costs O(n^2) per tick.
 */
final class GroupHistory {
    private static final int VIRTUAL_TICKS = 15;

    /** A newcomer this near a virtual node takes its place. */
    private static final double REPLACING_METRES = 0.5;

    /** The weight of the last tick in an edge's affinity, without which headings flicker between bins. */
    private static final double INERTIA = 0.6;

    private static final int STEPS_PER_EDGE = 10;

    private record Bond(int ticks, double affinity) {}

    private final Window window;
    private final TopologyModel model;
    private final GroupLife life = new GroupLife();
    private final List<Formation> formations = new ArrayList<>();
    private List<Formation> latest = List.of();
    private Map<Long, Bond> bonds = Map.of();

    private GroupHistory(Window window, TopologyModel model) {
        this.window = window;
        this.model = model;
    }

    /** Every formation in order of time, up to the tick at which the budget runs out. */
    static List<Formation> of(Window window, TopologyModel model, WorkBudget budget) {
        GroupHistory history = new GroupHistory(window, model);
        for (long tick : window.ticks()) {
            if (!history.advance(tick, budget)) {
                break;
            }
        }
        return history.formations;
    }

    private boolean advance(long tick, WorkBudget budget) {
        Map<BoxTracklet, Pose> nodes = new LinkedHashMap<>();
        for (BoxTracklet tracklet : window.inViewAt(tick)) {
            if (tracklet.isConfident()) {
                nodes.put(tracklet, tracklet.walk().at(tick));
            }
        }
        latest.forEach(formation -> addVirtualNodes(formation, tick, nodes));
        if (!budget.tryToSpend((long) nodes.size() * nodes.size() / 2)) {
            return false;
        }
        List<Edge> edges = edges(nodes, model.lambdaMetres(window.inViewAt(tick).size()));
        if (!budget.tryToSpend((long) edges.size() * STEPS_PER_EDGE)) {
            return false;
        }
        life.advance(nodes.keySet().stream().map(BoxTracklet::index).toList(), new AffinityGraph(edges, budget));
        if (budget.isExhausted()) {
            return false;
        }
        List<Formation> now = new ArrayList<>();
        life.groups().forEach((number, members) -> {
            Map<BoxTracklet, Pose> poses = new LinkedHashMap<>();
            members.stream().map(window.tracklets()::get).forEach(member -> poses.put(member, nodes.get(member)));
            now.add(new Formation(number, tick, poses));
        });
        formations.addAll(now);
        latest = now;
        return true;
    }

    private void addVirtualNodes(Formation formation, long tick, Map<BoxTracklet, Pose> nodes) {
        List<BoxTracklet> seen = formation.seenAt(tick);
        formation.poses().forEach((member, pose) -> {
            long hiddenTicks = tick - member.walk().lastTick();
            if (seen.isEmpty() || hiddenTicks <= 0 || hiddenTicks > VIRTUAL_TICKS) {
                return;
            }
            Pose moved = pose.movedBy(formation.advanceOf(seen, tick));
            Pose virtual = new Pose(moved.feet(), seen.get(0).walk().at(tick).velocity(), pose.height());
            boolean replaced = window.inViewAt(tick).stream()
                    .anyMatch(other -> other.start() > member.end() - Walk.TICK_SECONDS
                            && other.walk().at(tick).metresTo(virtual) < REPLACING_METRES);
            if (!replaced) {
                nodes.put(member, virtual);
            }
        });
    }

    private List<Edge> edges(Map<BoxTracklet, Pose> nodes, double lambdaMetres) {
        int[] ids = nodes.keySet().stream().mapToInt(BoxTracklet::index).toArray();
        Pose[] poses = nodes.values().toArray(Pose[]::new);
        Map<Long, Bond> now = new HashMap<>();
        List<Edge> edges = new ArrayList<>();
        for (int i = 0; i < ids.length; i++) {
            for (int j = 0; j < i; j++) {
                if (poses[i].metresTo(poses[j]) < 2 * lambdaMetres) {
                    int first = Math.min(ids[i], ids[j]);
                    int second = Math.max(ids[i], ids[j]);
                    long pair = (long) first * window.tracklets().size() + second;
                    Bond before = bonds.get(pair);
                    int ticks = before == null ? 1 : before.ticks + 1;
                    double affinity = SocialAffinity.of(poses[i], poses[j], ticks * Walk.TICK_SECONDS, lambdaMetres);
                    if (before != null) {
                        affinity += INERTIA * (before.affinity - affinity);
                    }
                    now.put(pair, new Bond(ticks, affinity));
                    if (affinity > model.tau()) {
                        edges.add(new Edge(first, second, affinity));
                    }
                }
            }
        }
        bonds = now;
        return edges;
    }
}
