package org.grouptrack.groups.detection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.grouptrack.groups.detection.Walks.sampled;
import static org.grouptrack.groups.detection.Walks.straight;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.domain.Vec2;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GroupDetectorTest {
    private static final GroupModel MODEL = GroupModel.FORMAT.builtIn();

    /** The size of track a's group in each window, as digits. */
    private static String sizesAroundA(Tracklet... tracks) {
        return GroupDetector.detectAll(List.of(tracks), MODEL).stream()
                .filter(group -> group.members().get(0).track().equals("a"))
                .map(group -> Integer.toString(group.size()))
                .collect(Collectors.joining());
    }

    private static List<Tracklet> block(int rows, int columns, double gapMetres, double speed) {
        List<Tracklet> people = new ArrayList<>();
        for (int i = 0; i < rows * columns; i++) {
            people.add(straight("p" + i, 15, gapMetres * Math.floorDiv(i, columns), gapMetres * (i % columns), speed));
        }
        return people;
    }

    @Test
    void joinsCompanionsButNotSomeoneWhoPassesThem() {
        assertThat(sizesAroundA(
                        straight("a", 15, 0, 0, 1.2),
                        straight("b", 15, 0, 0.7, 1.2),
                        straight("c", 15, 18, 1.3, -1.2),
                        straight("d", 15, -5, -0.7, 2.0)))
                .isEqualTo("222");
    }

    @Test
    void joinsPeopleWhoStandTogetherButNotABystander() {
        assertThat(sizesAroundA(
                        straight("a", 20, 0, 0, 0),
                        straight("b", 20, 0.9, 0, 0),
                        straight("c", 20, 0.4, 0.8, 0),
                        straight("d", 20, 4, 0, 0)))
                .isEqualTo("3333");
    }

    @Test
    void seesAMeetingAndAPartingWithinOneWindow() {
        Tracklet a =
                sampled("a", 0, 50, 0.4, time -> new Vec2(1.2 * (Math.min(0, time - 15) + Math.max(0, time - 35)), 0));
        Tracklet b = sampled(
                "b", 0, 50, 0.4, time -> new Vec2(-1.2 * (Math.min(0, time - 15) + Math.max(0, time - 35)), 0.8));
        assertThat(sizesAroundA(a, b)).matches("111[12]222[12]11");
    }

    @Test
    void keepsAMemberWhoSidestepsOrEntersLate() {
        Tracklet sidestepping = sampled(
                "b", 0, 30, 0.4, time -> new Vec2(1.2 * time, 0.7 + 1.5 * Math.exp(-Math.pow((time - 17.5) / 2, 2))));
        Tracklet late = sampled("c", 1.2, 30, 0.4, time -> new Vec2(1.2 * time, -0.7));
        assertThat(sizesAroundA(straight("a", 30, 0, 0, 1.2), sidestepping, late))
                .isEqualTo("333333");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.02, 0.4, 1, 2.5})
    void worksAtAnySamplingRateAndPhase(double step) {
        Tracklet a = sampled("a", 0, 20, step, time -> new Vec2(1.3 * time, 0));
        Tracklet b = sampled("b", step / 2, 20, step, time -> new Vec2(1.3 * time, 0.7));
        Tracklet c = sampled("c", 0, 20, step, time -> new Vec2(26 - 1.3 * time, -0.7));
        assertThat(sizesAroundA(a, b, c)).isEqualTo("2222");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1.1})
    void holdsAGroupOfThirtyTogether(double speed) {
        assertThat(GroupDetector.detectAll(block(6, 5, 0.8, speed), MODEL))
                .extracting(Observation::size)
                .containsExactly(30, 30, 30);
    }

    @Test
    void learnsTheSpacingOfTheScene() {
        List<Tracklet> tight = new ArrayList<>(List.of(straight("a", 20, 0, 0, 1.2), straight("b", 20, 0, 2.2, 1.2)));
        List<Tracklet> wide = new ArrayList<>(tight);
        for (int pair = 1; pair <= 30; pair++) {
            tight.addAll(List.of(
                    straight("l" + pair, 20, 0, 10 * pair, 1.2), straight("r" + pair, 20, 0, 10 * pair + 0.45, 1.2)));
            wide.addAll(List.of(
                    straight("l" + pair, 20, 0, 10 * pair, 1.2), straight("r" + pair, 20, 0, 10 * pair + 1.3, 1.2)));
        }
        assertThat(sizesAroundA(tight.toArray(Tracklet[]::new))).isEqualTo("1111");
        assertThat(sizesAroundA(wide.toArray(Tracklet[]::new))).isEqualTo("2222");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.7})
    void comparesEachOfACrowdWithAFewOthersOnly(double gapMetres) {
        List<Tracklet> crowd = block(20, 25, gapMetres, 1).stream()
                .map(person -> person.withPath(person.path().slice(0, 5).orElseThrow()))
                .toList();
        assertThat(new SceneMemory().observe(0, crowd).edges()).hasSizeBetween(500, 500 * Neighbours.MOST);
    }

    @Test
    void forgetsPeopleWhoHaveLeft() {
        SceneMemory memory = new SceneMemory();
        for (int start = 0; start < 500; start += 5) {
            memory.observe(start, List.of(sampled("t" + start, start, start + 5, 0.5, time -> Vec2.ZERO)));
        }
        assertThat(memory.rememberedTracks()).isEqualTo(3);
    }

    @Test
    void givesTheSameObservationsWhateverTheOrderOfTracks() {
        List<Tracklet> people = block(4, 4, 1.7, 1);
        List<Observation> expected = GroupDetector.detectAll(people, MODEL);
        Collections.shuffle(people, new Random(1));
        assertThat(GroupDetector.detectAll(people, MODEL))
                .isEqualTo(expected)
                .extracting(Observation::id)
                .doesNotHaveDuplicates();
    }

    @Test
    void takesAnEmptyWindowAndASinglePoint() {
        GroupDetector detector = GroupDetector.forCamera("cam", MODEL);
        assertThat(detector.detect(-10, List.of())).isEmpty();
        Tracklet glimpse = sampled("a", 4.999, 5, 1, time -> Vec2.ZERO);
        assertThat(detector.detect(0, List.of(glimpse)))
                .containsExactly(
                        new Observation("cam.0.0", "cam", 1, glimpse.path(), Appearance.NONE, List.of(glimpse)));
    }

    @Test
    void refusesWindowsOutOfOrderAndTrackletsOutOfPlace() {
        GroupDetector detector = GroupDetector.forCamera("cam", MODEL);
        Tracklet a = straight("a", 5, 0, 0, 1);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> detector.detect(0, List.of(a, a)))
                .withMessageContaining("two tracklets");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> detector.detect(5, List.of(a)))
                .withMessageContaining("outside");
        detector.detect(0, List.of(a));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> detector.detect(0, List.of()))
                .withMessageContaining("does not follow");
    }

    @Test
    void keepsTheCentreOnCourseWhenAMemberLeavesFirst() {
        Trajectory centre = Pooling.observation(
                        "id", "cam", List.of(straight("a", 5, 0, 0, 1), straight("b", 2, 0, 1, 1)))
                .path();
        for (int i = 0; i < centre.size(); i++) {
            assertThat(centre.y(i)).isCloseTo(0.5, within(0.08));
        }
    }

    @Test
    void poolsTheAppearanceOfThoseWhoHaveOne() {
        List<Tracklet> members = new ArrayList<>(List.of(straight("unseen", 5, 0, 0, 1)));
        for (int bin = 0; bin < 2; bin++) {
            float[] hsv = new float[Appearance.HSV_BINS];
            hsv[bin] = 1;
            members.add(straight("p" + bin, 5, 0, bin, 1)
                    .withAppearance(new Appearance(hsv, new byte[Appearance.SIFT_LENGTH], List.of(new float[] {bin}))));
        }
        Appearance pooled = Pooling.observation("id", "cam", members).appearance();
        assertThat(pooled.hsv()).startsWith(0.5f, 0.5f, 0);
        assertThat(pooled.siftCount()).isEqualTo(2);
        assertThat(pooled.embeddings()).hasSize(2);
    }
}
