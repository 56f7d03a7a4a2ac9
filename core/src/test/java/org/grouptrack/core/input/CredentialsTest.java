package org.grouptrack.core.input;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CredentialsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "rtsp://admin:hunter2@gate.example/main",
                "RTSPS://admin:p@ss/#? hunter2@gate.example:322/main",
                "cannot open rtsp:/admin:hunter2@gate.example/main: refused",
                "rtsp://gate.example/live?user=admin&password=hunter2&channel=1",
                "rtsp://gate.example/user=admin_password=hunter2_channel=1"
            })
    void hidesThePasswordAndKeepsTheHost(String text) {
        assertThat(Credentials.hide(text)).doesNotContain("hunter2").contains("gate.example");
    }

    @ParameterizedTest
    @ValueSource(strings = {"rtsp://gate.example:554/main?channel=1", "C:/videos/gate@night.mp4"})
    void leavesOtherTextAlone(String text) {
        assertThat(Credentials.hide(text)).isEqualTo(text);
    }
}
