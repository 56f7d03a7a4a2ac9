package org.grouptrack.agent.detector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import boofcv.struct.image.GrayU8;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.tracking.Detection;
import org.grouptrack.core.tracking.ImageSize;
import org.junit.jupiter.api.Test;

class AttentionTest {
    private static final Box PICTURE = new Box(0, 0, 1920, 1080);
    private static final ImageSize INPUT = new ImageSize(416, 416);

    private final Attention attention = new Attention();

    @Test
    void nothingIsLookedAtWhileNothingMovesOrIsTracked() {
        assertThat(attention.regions(moving(), PICTURE, 0)).isEmpty();
    }

    @Test
    void someoneWhoWalksInAndSitsStillIsKeptAtTheFullScore() {
        Box seat = new Box(500, 400, 40, 100);
        for (int i = 0; i <= 5; i++) {
            Box walker = new Box(400 + 20 * i, 400, 40, 100);
            look(moving(walker), walker, 0.2 * i);
        }
        for (int second = 2; second < 600; second++) {
            assertThat(look(moving(), seat, second))
                    .extracting(Detection::score)
                    .containsExactly(0.45);
        }
    }

    @Test
    void aSignThatTheModelHalfBelievesInIsSoonLeftAlone() {
        Box sign = new Box(500, 400, 40, 100);
        attention.weigh(List.of(Detection.of(sign, 0.45)), List.of(), Foreground.unknown(false), 0);
        assertThat(look(moving(), sign, 0.2).get(0).score()).isCloseTo(0.45 * 0.45, within(1e-9));
        look(moving(), sign, 1);
        assertThat(attention.regions(moving(), PICTURE, 2)).isEmpty();
    }

    @Test
    void motionInWhichNobodyWasFoundIsLookedAtOnceASecond() {
        Foreground branch = moving(new Box(100, 100, 80, 80));
        attention.weigh(List.of(), attention.regions(branch, PICTURE, 0), branch, 0);
        assertThat(attention.regions(branch, PICTURE, 0.4)).isEmpty();
        assertThat(attention.regions(moving(new Box(900, 100, 40, 100)), PICTURE, 0.4))
                .hasSize(1);
        assertThat(attention.regions(branch, PICTURE, 1)).hasSize(1);
    }

    @Test
    void farApartRegionsArePackedLargerThanTheWholePictureAndMapBack() {
        Random random = new Random(1);
        for (int trial = 0; trial < 50; trial++) {
            List<Box> regions = IntStream.range(0, 6)
                    .mapToObj(i -> new Box(
                            random.nextInt(1800),
                            random.nextInt(900),
                            40 + random.nextInt(40),
                            60 + random.nextInt(80)))
                    .toList();
            Mosaic mosaic = Mosaic.of(regions, PICTURE, INPUT, false);
            for (Mosaic.Tile tile : mosaic.tiles()) {
                assertThat(INPUT.shareInside(tile.place())).isEqualTo(1);
                assertThat(tile.place().height() / tile.region().height()).isGreaterThan(3 * 416 / 1920.0);
                assertThat(mosaic.inPicture(tile.place()).orElseThrow().overlap(tile.region()))
                        .isGreaterThan(0.95);
                assertThat(mosaic.tiles())
                        .filteredOn(other -> other.place().intersection(tile.place()) > 0)
                        .hasSize(1);
            }
            assertThat(regions)
                    .allMatch(region -> mosaic.tiles().stream()
                            .anyMatch(tile -> tile.region().intersection(region) == region.area()));
        }
    }

    @Test
    void regionsThatFillThePictureGiveTheWholePicture() {
        assertThat(Mosaic.of(List.of(PICTURE, new Box(5, 5, 9, 9)), PICTURE, INPUT, true)
                        .tiles())
                .containsExactly(new Mosaic.Tile(PICTURE, new Box(0, 91, 416, 234)));
    }

    /** A model that finds a person only where it is made to look. */
    private List<Detection> look(Foreground foreground, Box person, double seconds) {
        List<Box> regions = attention.regions(foreground, PICTURE, seconds);
        boolean shown = regions.stream().anyMatch(region -> region.intersection(person) == person.area());
        return attention.weigh(shown ? List.of(Detection.of(person, 0.45)) : List.of(), regions, foreground, seconds);
    }

    private static Foreground moving(Box... boxes) {
        GrayU8 mask = new GrayU8(96, 54);
        for (Box box : boxes) {
            for (int y = (int) box.top() / 20; y < box.bottom() / 20; y++) {
                Arrays.fill(mask.data, y * 96 + (int) box.left() / 20, y * 96 + (int) box.right() / 20, (byte) 1);
            }
        }
        return Foreground.of(mask, 20);
    }
}
