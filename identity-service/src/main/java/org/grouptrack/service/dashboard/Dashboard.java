package org.grouptrack.service.dashboard;

import com.linecorp.armeria.common.HttpData;
import com.linecorp.armeria.common.HttpMethod;
import com.linecorp.armeria.common.HttpResponse;
import com.linecorp.armeria.common.HttpStatus;
import com.linecorp.armeria.common.MediaType;
import com.linecorp.armeria.server.ServerBuilder;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The dashboard's files. They are listed by name, so that no other resource of the class path can be asked for. */
public final class Dashboard {
    private static final List<String> FILES = List.of(
            "alerts.js",
            "api.js",
            "cameras.js",
            "charts.js",
            "csv.js",
            "dom.js",
            "flows.js",
            "format.js",
            "icon.svg",
            "identity.js",
            "index.html",
            "layout.js",
            "live.js",
            "main.js",
            "parts.js",
            "plan.js",
            "player.js",
            "routes.js",
            "search.js",
            "style.css");

    private Dashboard() {}

    /** Adds the routes, and gives their paths. The files hold no data, so they need no token. */
    public static Set<String> addTo(ServerBuilder server) {
        Set<String> paths = new HashSet<>();
        for (String file : FILES) {
            String path = file.equals("index.html") ? "/" : "/assets/" + file;
            byte[] content = read(file);
            MediaType type = type(file);
            server.route()
                    .methods(HttpMethod.GET, HttpMethod.HEAD)
                    .path(path)
                    .build((context, request) -> HttpResponse.of(HttpStatus.OK, type, HttpData.wrap(content)));
            paths.add(path);
        }
        return paths;
    }

    private static MediaType type(String file) {
        return switch (file.substring(file.lastIndexOf('.') + 1)) {
            case "html" -> MediaType.HTML_UTF_8;
            case "css" -> MediaType.CSS_UTF_8;
            case "svg" -> MediaType.SVG_UTF_8;
            default -> MediaType.TEXT_JAVASCRIPT_UTF_8;
        };
    }

    private static byte[] read(String file) {
        try (InputStream in = Dashboard.class.getResourceAsStream(file)) {
            if (in == null) {
                throw new IllegalStateException("the dashboard's " + file + " is missing from this build");
            }
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
