package org.grouptrack.agent.detector;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.tracking.ImageSize;

/**
 * Regions of a picture, packed side by side at one scale into a detector's input, so that one run looks at all of them
 * and at nothing else. The scale is the largest at which they fit on shelves, tallest first. When that is no larger than
 * the whole picture's, the whole picture is taken.
 */
final class Mosaic {
    /** Enlarging further adds no detail. */
    private static final double LARGEST_SCALE = 2;

    private static final double SCALE_STEP = 0.95;

    /** Padding between tiles, in the input's pixels. */
    private static final int GAP = 4;

    /** A box with less of itself on its tile was made of two tiles. */
    private static final double LEAST_ON_TILE = 0.7;

    /** Bounds the cubic joining of regions. So many leave little of the picture out. */
    private static final int MOST_REGIONS = 100;

    /** A region of the picture, and its place in the input, in whole pixels. */
    record Tile(Box region, Box place) {}

    private final List<Tile> tiles;
    private final double scale;
    private final boolean whole;

    private Mosaic(List<Tile> tiles, double scale, boolean whole) {
        this.tiles = tiles;
        this.scale = scale;
        this.whole = whole;
    }

    /** The whole picture, scaled to fit, in the middle of the input or at its top left. */
    static Mosaic whole(Box picture, ImageSize input, boolean centred) {
        double scale = Math.min(input.width() / picture.width(), input.height() / picture.height());
        int width = side(picture.width(), scale);
        int height = side(picture.height(), scale);
        int left = centred ? (input.width() - width) / 2 : 0;
        int top = centred ? (input.height() - height) / 2 : 0;
        return new Mosaic(List.of(new Tile(picture, new Box(left, top, width, height))), scale, true);
    }

    /** Some regions, each of which lies within the picture. Those that overlap become one tile. */
    static Mosaic of(List<Box> regions, Box picture, ImageSize input, boolean centred) {
        Mosaic whole = whole(picture, input, centred);
        if (regions.size() > MOST_REGIONS) {
            return whole;
        }
        List<Box> apart = joined(regions);
        apart.sort(Comparator.comparingDouble(Box::height).reversed());
        List<Box> together = List.of(apart.stream().reduce(Mosaic::union).orElse(picture));
        for (double tried = LARGEST_SCALE; tried > whole.scale; tried *= SCALE_STEP) {
            double scale = tried;
            Optional<List<Tile>> tiles = shelve(together, scale, input).or(() -> shelve(apart, scale, input));
            if (tiles.isPresent()) {
                return new Mosaic(tiles.get(), scale, false);
            }
        }
        return whole;
    }

    private static List<Box> joined(List<Box> regions) {
        List<Box> apart = new ArrayList<>();
        for (Box region : regions) {
            Box grown = region;
            for (int i = 0; i < apart.size(); i++) {
                if (apart.get(i).intersection(grown) > 0) {
                    grown = union(grown, apart.remove(i));
                    i = -1;
                }
            }
            apart.add(grown);
        }
        return apart;
    }

    /** Puts each region on the first shelf that has room for it. */
    private static Optional<List<Tile>> shelve(List<Box> tallestFirst, double scale, ImageSize input) {
        List<Tile> tiles = new ArrayList<>();
        List<Box> lastOnShelf = new ArrayList<>();
        int nextShelf = 0;
        for (Box region : tallestFirst) {
            int width = side(region.width(), scale);
            int height = side(region.height(), scale);
            int shelf = 0;
            while (shelf < lastOnShelf.size() && lastOnShelf.get(shelf).right() + GAP + width > input.width()) {
                shelf++;
            }
            if (shelf < lastOnShelf.size()) {
                Box last = lastOnShelf.get(shelf);
                lastOnShelf.set(shelf, new Box(last.right() + GAP, last.top(), width, height));
            } else if (width <= input.width() && nextShelf + height <= input.height()) {
                lastOnShelf.add(new Box(0, nextShelf, width, height));
                nextShelf += height + GAP;
            } else {
                return Optional.empty();
            }
            tiles.add(new Tile(region, lastOnShelf.get(shelf)));
        }
        return Optional.of(tiles);
    }

    private static int side(double length, double scale) {
        return (int) Math.max(1, Math.round(length * scale));
    }

    static Box union(Box a, Box b) {
        double left = Math.min(a.left(), b.left());
        double top = Math.min(a.top(), b.top());
        return new Box(left, top, Math.max(a.right(), b.right()) - left, Math.max(a.bottom(), b.bottom()) - top);
    }

    List<Tile> tiles() {
        return tiles;
    }

    boolean isWhole() {
        return whole;
    }

    /** Where a box of the input is in the picture; empty when it belongs to no one tile. */
    Optional<Box> inPicture(Box box) {
        return tiles.stream()
                .filter(tile -> whole || tile.place.intersection(box) >= LEAST_ON_TILE * box.area())
                .findFirst()
                .map(tile -> new Box(
                        tile.region.left() + (box.left() - tile.place.left()) / scale,
                        tile.region.top() + (box.top() - tile.place.top()) / scale,
                        box.width() / scale,
                        box.height() / scale));
    }
}
