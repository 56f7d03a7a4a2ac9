package org.grouptrack.evaluation.simulation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.domain.Vec2;

/** One simulated camera: it numbers tracks, measures positions with noise, and gathers tracklets into observations. */
final class Camera {
    /** A tracklet and the true person behind it. */
    private record Member(String person, Tracklet tracklet) {}

    /** The people reported as one group; {@code stray} names one who was wrongly cut off from the others. */
    private record Reported(String group, String stray) {}

    private final String id;
    private final Optics optics;
    private final double noiseMetres;
    private final Vec2 origin;
    private final Vec2 axis;
    private final Map<Reported, List<Member>> seen = new LinkedHashMap<>();
    private long tracks;
    private long observations;

    Camera(CameraView view, CampusSettings settings, SplittableRandom random) {
        id = view.camera();
        optics = new Optics(settings.descriptors(), random);
        noiseMetres = random.nextDouble(0.02, 0.08);
        double angle = random.nextDouble(2 * Math.PI);
        boolean shared = settings.ground() == GroundMode.SHARED;
        origin = shared ? Vec2.ZERO : view.outline().get(0);
        axis = shared ? new Vec2(1, 0) : new Vec2(Math.cos(angle), Math.sin(angle));
    }

    String id() {
        return id;
    }

    Optics optics() {
        return optics;
    }

    String newTrack() {
        return Long.toString(++tracks);
    }

    /** A point of the campus plan as this camera reports it, to the millimetre. */
    Vec2 measure(Vec2 point, SplittableRandom random) {
        Vec2 local = point.minus(origin);
        return new Vec2(
                millimetres(local.dot(axis) + noiseMetres * random.nextGaussian()),
                millimetres(local.y() * axis.x() - local.x() * axis.y() + noiseMetres * random.nextGaussian()));
    }

    /** A direction on the campus plan as this camera reports it, in whole degrees. */
    double degrees(Vec2 way) {
        return Math.floorMod(Math.round(Math.toDegrees(Venue.angle(way) - Venue.angle(axis))), 360);
    }

    void see(Tracklet tracklet, String person, String group, boolean stray) {
        seen.computeIfAbsent(new Reported(group, stray ? person : ""), key -> new ArrayList<>())
                .add(new Member(person, tracklet));
    }

    /** The observations of everything seen since the last call. */
    List<Sighting> closeWindow() {
        List<Sighting> sightings = new ArrayList<>(seen.size());
        seen.forEach((reported, members) -> {
            List<Tracklet> tracklets = members.stream().map(Member::tracklet).toList();
            Observation observation = new Observation(
                    id + "." + ++observations, id, tracklets.size(), centre(tracklets), pooled(tracklets), tracklets);
            sightings.add(new Sighting(
                    observation,
                    reported.group(),
                    members.stream().map(Member::person).toList()));
        });
        seen.clear();
        return sightings;
    }

    /** At each time when somebody was seen, the mean of the members whose tracklets span that time. */
    private static Trajectory centre(List<Tracklet> members) {
        if (members.size() == 1) {
            return members.get(0).path();
        }
        TreeMap<Double, Vec2> centres = new TreeMap<>();
        for (Tracklet member : members) {
            for (int i = 0; i < member.path().size(); i++) {
                centres.computeIfAbsent(member.path().time(i), time -> centreAt(members, time));
            }
        }
        double[][] columns = new double[3][centres.size()];
        int row = 0;
        for (Map.Entry<Double, Vec2> centre : centres.entrySet()) {
            columns[0][row] = centre.getKey();
            columns[1][row] = millimetres(centre.getValue().x());
            columns[2][row++] = millimetres(centre.getValue().y());
        }
        return Trajectory.of(columns[0], columns[1], columns[2]);
    }

    private static Vec2 centreAt(List<Tracklet> members, double time) {
        Vec2 sum = Vec2.ZERO;
        int count = 0;
        for (Tracklet member : members) {
            if (member.path().start() <= time && time <= member.path().end()) {
                sum = sum.plus(member.path().positionAt(time));
                count++;
            }
        }
        return sum.times(1.0 / count);
    }

    private static Appearance pooled(List<Tracklet> members) {
        Appearance first = members.get(0).appearance();
        if (members.size() == 1) {
            return first;
        }
        float[] hsv = new float[first.hsv().length];
        byte[] sift = new byte[first.sift().length * members.size()];
        List<float[]> embeddings = new ArrayList<>();
        for (int i = 0; i < members.size(); i++) {
            Appearance own = members.get(i).appearance();
            for (int bin = 0; bin < hsv.length; bin++) {
                hsv[bin] += own.hsv()[bin] / members.size();
            }
            System.arraycopy(own.sift(), 0, sift, i * own.sift().length, own.sift().length);
            embeddings.addAll(own.embeddings());
        }
        return new Appearance(hsv, sift, embeddings);
    }

    private static double millimetres(double metres) {
        return Math.rint(metres * 1000) / 1000;
    }
}
