package org.grouptrack.cli.roles;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.evaluation.simulation.Campus;
import org.grouptrack.evaluation.simulation.CampusSettings;
import org.grouptrack.linker.LinkResult;
import org.grouptrack.linker.Linker;
import org.grouptrack.linker.identity.IdentityEvent;
import org.grouptrack.linker.model.LinkerModel;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the linker to what {@code identity.proto} promises a consumer who counts groups. */
class IdentityEventsTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyIdentityThatLastsIsFinalisedOnceAndIsThenNeverRetired(boolean members) {
        List<Observation> observations = new ArrayList<>();
        new Campus(CampusSettings.seeded(2).withCameras(6))
                .windows(600)
                .forEach(window -> window.sightings().forEach(seen -> {
                    Observation one = seen.observation();
                    observations.add(new Observation(
                            one.id(),
                            one.camera(),
                            one.size(),
                            one.path(),
                            one.appearance(),
                            members ? one.members() : List.of()));
                }));
        assertThat(observations.get(0).members().isEmpty()).isNotEqualTo(members);

        LinkResult result = new Linker(LinkerModel.FORMAT.builtIn(), GroundMode.SHARED).link(observations);

        Set<String> finalised = new HashSet<>();
        for (IdentityEvent event : result.events()) {
            switch (event.type()) {
                case FINALISED ->
                    assertThat(finalised.add(event.identityId()))
                            .as("the first: %s", event)
                            .isTrue();
                case CREATED, RETIRED ->
                    assertThat(finalised.contains(event.identityId()))
                            .as("after FINALISED: %s", event)
                            .isFalse();
                default -> {}
            }
        }
        assertThat(finalised)
                .isNotEmpty()
                .isEqualTo(new HashSet<>(result.links().values()));
    }
}
