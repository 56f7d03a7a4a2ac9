package org.grouptrack.linker.appearance;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.grouptrack.core.domain.Appearance;

/**
 * The cumulative brightness transfer function of each pair of cameras (Prosser, Gong and Xiang 2008; Qin and Shelton
 * 2016, section 6.3): f = H_to^-1 o H_from for each channel, where H is the cumulative histogram of the same people
 * in each camera. A transfer costs one pass over the bins.
 *
 * <p>Departures: the channels are hue, saturation and value, with the hue circle cut at its emptiest bin; the bins are
 * coarse, so one bin's mass is shared between the bins that it maps to; and a pair's histograms are drawn towards those
 * of all the traffic in each camera, so that a pair with few handovers or none still has a function.
 *
 * @param cameras the mean histogram of everybody that each camera saw
 * @param pairs by camera, then by neighbour: the mean histogram in the first of the people seen in both
 */
public record BrightnessTransfer(Map<String, float[]> cameras, Map<String, Map<String, float[]>> pairs) {
    /** Knows no camera. */
    public static final BrightnessTransfer NONE = new BrightnessTransfer(Map.of(), Map.of());

    private static final int HUES = 16;
    private static final int LEVELS = 4;

    /** The traffic of a camera counts as this many handovers, and the whole site as this many visits of a camera. */
    private static final double PAIR_PRIOR = 12;

    private static final double CAMERA_PRIOR = 2;

    /** The histogram of one visit. */
    public record Seen(String camera, float[] hsv) {}

    /** The same people in two cameras. */
    public record Match(Seen first, Seen second) {}

    /** A running sum of histograms. */
    private static final class Sum {
        private final double[] bins = new double[Appearance.HSV_BINS];
        private double count;

        Sum add(float[] hsv, double weight) {
            for (int bin = 0; bin < bins.length; bin++) {
                bins[bin] += weight * hsv[bin];
            }
            count += weight;
            return this;
        }

        float[] mean() {
            float[] mean = new float[bins.length];
            for (int bin = 0; bin < bins.length; bin++) {
                mean[bin] = (float) (bins[bin] / count);
            }
            return mean;
        }
    }

    public BrightnessTransfer {
        cameras.values().forEach(Appearance::ofHsv);
        pairs.values().forEach(neighbours -> neighbours.values().forEach(Appearance::ofHsv));
    }

    /** Learns from all visits and from the handovers among them. Visits without a histogram are passed over. */
    public static BrightnessTransfer learn(List<Seen> visits, List<Match> handovers) {
        List<Seen> coloured =
                visits.stream().filter(seen -> seen.hsv().length > 0).toList();
        Sum site = new Sum();
        Map<String, Sum> byCamera = new HashMap<>();
        for (Seen seen : coloured) {
            site.add(seen.hsv(), 1);
            byCamera.computeIfAbsent(seen.camera(), camera -> new Sum()).add(seen.hsv(), 1);
        }
        Map<String, float[]> cameras = new TreeMap<>();
        byCamera.forEach((camera, sum) ->
                cameras.put(camera, sum.add(site.mean(), CAMERA_PRIOR).mean()));
        Map<List<String>, Sum> byPair = new HashMap<>();
        for (Match match : handovers) {
            Seen first = match.first();
            Seen second = match.second();
            if (first.hsv().length > 0
                    && second.hsv().length > 0
                    && !first.camera().equals(second.camera())) {
                byPair.computeIfAbsent(List.of(first.camera(), second.camera()), pair -> new Sum())
                        .add(first.hsv(), 1);
                byPair.computeIfAbsent(List.of(second.camera(), first.camera()), pair -> new Sum())
                        .add(second.hsv(), 1);
            }
        }
        Map<String, Map<String, float[]>> pairs = new TreeMap<>();
        byPair.forEach((pair, sum) -> pairs.computeIfAbsent(pair.get(0), camera -> new TreeMap<>())
                .put(
                        pair.get(1),
                        sum.add(cameras.getOrDefault(pair.get(0), sum.mean()), PAIR_PRIOR)
                                .mean()));
        return new BrightnessTransfer(cameras, pairs);
    }

    /** A histogram from one camera as another would see it; absent without one, or when either camera is unknown. */
    public Optional<float[]> carry(float[] hsv, String from, String to) {
        float[] source = reference(from, to);
        float[] target = reference(to, from);
        if (hsv.length == 0 || source.length == 0 || target.length == 0) {
            return Optional.empty();
        }
        int cut = 0;
        for (int bin = 1; bin < HUES; bin++) {
            cut = source[bin] + target[bin] < source[cut] + target[cut] ? bin : cut;
        }
        float[] carried = new float[hsv.length];
        carryChannel(hsv, source, target, carried, 0, HUES, cut);
        carryChannel(hsv, source, target, carried, HUES, LEVELS, 0);
        carryChannel(hsv, source, target, carried, HUES + LEVELS, LEVELS, 0);
        return Optional.of(carried);
    }

    private float[] reference(String camera, String neighbour) {
        return pairs.getOrDefault(camera, Map.of())
                .getOrDefault(neighbour, cameras.getOrDefault(camera, Appearance.NONE.hsv()));
    }

    /** Walks up both cumulative histograms at once; each source bin goes to the target bins at the same quantiles. */
    private static void carryChannel(
            float[] hsv, float[] source, float[] target, float[] carried, int first, int bins, int cut) {
        // Keeps an empty bin from dividing by zero, and maps it to itself when both are empty.
        double floor = 1e-4;
        double sourceTotal = bins * floor;
        double targetTotal = bins * floor;
        for (int bin = first; bin < first + bins; bin++) {
            sourceTotal += source[bin];
            targetTotal += target[bin];
        }
        int filled = 0;
        double room = (target[first + cut] + floor) / targetTotal;
        for (int step = 0; step < bins; step++) {
            int bin = first + (cut + step) % bins;
            double mass = (source[bin] + floor) / sourceTotal;
            double left = mass;
            while (left > room && filled < bins - 1) {
                carried[first + (cut + filled) % bins] += (float) (hsv[bin] * room / mass);
                left -= room;
                filled++;
                room = (target[first + (cut + filled) % bins] + floor) / targetTotal;
            }
            carried[first + (cut + filled) % bins] += (float) (hsv[bin] * left / mass);
            room -= left;
        }
    }
}
