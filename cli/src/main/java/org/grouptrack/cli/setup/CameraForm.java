package org.grouptrack.cli.setup;

import static org.grouptrack.cli.setup.YamlText.path;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.input.Names;
import org.grouptrack.core.site.Camera;

/**
 * What the page says of a camera. Empty text means that nothing was typed.
 *
 * @param id empty for a new camera, whose id is made from its name
 * @param address empty for a camera whose source is not video, which then stays as it is
 * @param password empty keeps the one that the camera has
 * @param variable the environment variable that holds the password instead
 */
record CameraForm(
        String id,
        String name,
        String zone,
        String address,
        String user,
        String password,
        String variable,
        String detector,
        String embedder) {
    private static final int LONGEST_ID = 40;

    /** The id of the camera that this form describes. */
    String idIn(Draft.Version draft) {
        if (!id.isEmpty()) {
            return id;
        }
        String letters = Normalizer.normalize(name, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", "-");
        String stem =
                letters.substring(0, Math.min(LONGEST_ID, letters.length())).replaceAll("^-|-$", "");
        String base = stem.isEmpty() ? "camera" : stem;
        Set<String> taken = draft.cameras().stream().map(Camera::id).collect(Collectors.toSet());
        return IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> number == 1 ? base : base + "-" + number)
                .filter(candidate -> !taken.contains(candidate))
                .findFirst()
                .orElseThrow();
    }

    /** The edit that adds or changes the camera. Its secrets are written to their files now. */
    Draft.Edit edit(Draft.Version draft, SideFiles files) {
        String camera = idIn(draft);
        Names.requireTitle("a camera's name", name.strip());
        String old = id.isEmpty() ? "" : draft.text().text(draft.pathOf(id), "source", "video");
        if (address.isBlank() && (id.isEmpty() || !old.isEmpty())) {
            throw new BadInputException("a camera needs an address, such as rtsp://192.168.1.20/stream");
        }
        String video = address.isBlank() ? "" : video(CameraAddress.parse(old), camera, files);
        return before -> {
            List<Object> at = id.isEmpty() ? path("cameras", before.cameras().size()) : before.pathOf(id);
            YamlText text =
                    id.isEmpty() ? SiteEdits.keepingSharedGround(before).set(path(at, "id"), camera) : before.text();
            text = setUnless(text, path(at, "name"), name.strip(), camera);
            text = setUnless(text, path(at, "zone"), zone.strip(), Camera.DEFAULT_ZONE);
            if (video.isEmpty()) {
                return text;
            }
            text = text.set(path(at, "source", "video"), video);
            text = setModel(text, path(at, "source", "detector"), detector.strip());
            text = setModel(text, path(at, "source", "embedder"), embedder.strip());
            return Certificates.afterAddress(text, path(at, "source"), old, video);
        };
    }

    /** A default is not written, unless the file states it already. */
    private static YamlText setUnless(YamlText text, List<Object> path, String value, String usual) {
        return value.equals(usual) && text.text(path).isEmpty() ? text : text.set(path, value);
    }

    /** The model of a key that may be a name, or a section with further settings for that model alone. */
    static String model(YamlText text, List<Object> path) {
        return text.get(path).isObject() ? text.text(path, "model") : text.text(path);
    }

    private static YamlText setModel(YamlText text, List<Object> path, String model) {
        return model.equals(model(text, path)) ? text : text.set(path, model);
    }

    private String video(CameraAddress old, String camera, SideFiles files) {
        boolean unclear =
                CameraAddress.isAmbiguous(old.place()) && address.strip().equals(old.shownPlace());
        if (unclear && (user + password + variable).isBlank()) {
            return old.text();
        }
        if (unclear || CameraAddress.isAmbiguous(address.strip())) {
            throw new BadInputException("it is unclear where the password ends in this address; give the user and the"
                    + " password in their own fields, and write any other @ as %40");
        }
        CameraAddress typed = CameraAddress.parse(address.strip()).unhidden(old);
        if (!typed.isStream()) {
            // An address that lacks its start would be taken for a path, and be saved and shown with its password.
            boolean hasSecret = address.matches("(?s).*:.*@.*")
                    || CameraAddress.parse("rtsp://host/" + address).holdsSecret();
            if (hasSecret && !typed.equals(old)) {
                throw new BadInputException("a camera's address starts with rtsp://, rtsps://, http:// or https://");
            }
            return typed.text();
        }
        boolean pasted = !typed.user().isEmpty() || !typed.password().isEmpty();
        CameraAddress login = pasted
                ? typed
                : new CameraAddress(
                                typed.place(),
                                old.user(),
                                user.isBlank() && !old.user().isEmpty() ? "" : old.password())
                        .withUser(user.strip());
        if (login.user().isEmpty() && !(password.isEmpty() && variable.isBlank())) {
            throw new BadInputException("a password needs a user name");
        }
        if (!password.isEmpty()) {
            login = login.withPassword(files.secret(camera, "password", password));
        } else if (!variable.isBlank()) {
            login = login.withPassword(CameraAddress.inVariable(variable.strip()));
        }
        return login.withSecrets(secret -> files.secret(camera, "password", secret))
                .text();
    }

    @Override
    public String toString() {
        return "the form of camera " + Names.quote(name);
    }
}
