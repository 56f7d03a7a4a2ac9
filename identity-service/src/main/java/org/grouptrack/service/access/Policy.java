package org.grouptrack.service.access;

import com.linecorp.armeria.common.TlsKeyPair;
import io.micrometer.core.instrument.MeterRegistry;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.input.Names;
import org.grouptrack.core.site.ServiceSettings;
import org.grouptrack.service.access.Caller.Role;
import org.jspecify.annotations.Nullable;

/** The access settings, loaded and checked. Making one refuses a set-up that would expose the service by accident. */
public final class Policy {
    private static final Pattern DOT_AND_PORT = Pattern.compile("\\.?(:\\d*)?$");

    private final ServiceSettings settings;
    private final InetAddress address;
    private final Optional<TlsKeyPair> tls;
    private final Tokens tokens;
    private final Set<String> hosts = new HashSet<>(Set.of("localhost"));
    private final String ownToken = UUID.randomUUID().toString();

    public Policy(ServiceSettings settings, Map<String, String> environment) {
        this.settings = settings;
        this.address = resolve(settings.host());
        this.tls = settings.tls().map(Certificates::load);
        this.tokens = Tokens.load(environment, settings.tokenFile().map(Path::of));
        if (!settings.insecure() && !missingSafeguards().isEmpty()) {
            throw new BadInputException("refusing to listen on " + settings.host() + ", beyond loopback, without "
                    + String.join(" and ", missingSafeguards())
                    + "; if something else guards the port, set service.insecure: true");
        }
        if (!tokens.isEmpty()) {
            tokens.add(ownToken, new Caller("grouptrack", Role.READER));
        }
        hosts.add(settings.host().toLowerCase(Locale.ROOT));
        hosts.addAll(settings.allowedHosts());
    }

    private static InetAddress resolve(String host) {
        try {
            return InetAddress.getByName(host);
        } catch (UnknownHostException e) {
            throw new BadInputException("service.host " + Names.quote(host) + " is not a known name or address");
        }
    }

    /** What a service on this address should have and has not. */
    public List<String> missingSafeguards() {
        List<String> missing = new ArrayList<>();
        if (!address.isLoopbackAddress() && tls.isEmpty()) {
            missing.add("TLS (service.tls)");
        }
        if (!address.isLoopbackAddress() && tokens.isEmpty()) {
            missing.add("tokens (" + Tokens.READER_VARIABLE + " or service.token-file)");
        }
        return missing;
    }

    public InetAddress address() {
        return address;
    }

    public Optional<TlsKeyPair> tls() {
        return tls;
    }

    /** A random reader's token that never leaves this process, for reading results back. */
    public String ownToken() {
        return ownToken;
    }

    public AuditLog openAuditLog(MeterRegistry meters) {
        return new AuditLog(settings.auditLog().map(Path::of), !tokens.isEmpty(), meters);
    }

    int requestsPerSecond() {
        return settings.requestsPerSecond();
    }

    /** Without tokens anyone may read, but may erase only where the service cannot be reached from outside. */
    Caller callerOf(@Nullable String authorization) {
        if (tokens.isEmpty()) {
            return new Caller("anonymous", address.isLoopbackAddress() ? Role.ADMIN : Role.READER);
        }
        return tokens.callerOf(authorization).orElse(Caller.UNKNOWN);
    }

    /**
     * Whether a Host header names this service. The check stops DNS rebinding, which needs a name, so any IP address
     * passes, and with it probes and scrapers that call a pod directly.
     */
    boolean allowsHost(String authority) {
        String host = DOT_AND_PORT.matcher(authority.toLowerCase(Locale.ROOT)).replaceFirst("");
        return hosts.contains(host)
                || NetUtil.isValidIpV4Address(host)
                || (host.startsWith("[") && NetUtil.isValidIpV6Address(host));
    }
}
