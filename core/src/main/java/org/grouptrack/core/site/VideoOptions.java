package org.grouptrack.core.site;

import java.util.List;
import java.util.Optional;
import org.grouptrack.core.input.Names;

/**
 * What the user states of how a video is fetched and decoded.
 *
 * @param clips the files of a recording that is given as a list, in order; otherwise empty
 * @param hardwareDecoding {@code auto} or one of FFmpeg's kinds of device, then perhaps a colon and which device
 * @param certificate what an encrypted stream's certificate is checked against: {@link #SYSTEM}, {@link #UNCHECKED}, or
 *     the path of the camera's own certificate or of its authority's
 * @param certificateName the name that the certificate must be for, when that is not the address's host
 */
public record VideoOptions(
        List<String> clips,
        Optional<String> hardwareDecoding,
        Optional<String> certificate,
        Optional<String> certificateName) {
    /** The authorities that Java trusts. */
    public static final String SYSTEM = "system";

    /** No check, by the user's choice. */
    public static final String UNCHECKED = "unchecked";

    private static final List<String> DEVICES =
            List.of("auto", "cuda", "vaapi", "vulkan", "videotoolbox", "d3d11va", "dxva2", "drm");

    public static final VideoOptions USUAL =
            new VideoOptions(List.of(), Optional.empty(), Optional.empty(), Optional.empty());

    public VideoOptions {
        clips = List.copyOf(clips);
        String device = hardwareDecoding.orElse("auto").split(":", 2)[0];
        if (!DEVICES.contains(device)) {
            throw new IllegalArgumentException(
                    "hardware decoding cannot be " + Names.quote(device) + Names.suggestion(device, DEVICES));
        }
        if (certificateName.isPresent() && certificate.orElse(UNCHECKED).equals(UNCHECKED)) {
            throw new IllegalArgumentException("certificate-name needs certificate: system, or a certificate's file");
        }
    }
}
