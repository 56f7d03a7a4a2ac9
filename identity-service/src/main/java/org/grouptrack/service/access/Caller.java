package org.grouptrack.service.access;

import com.linecorp.armeria.server.ServiceRequestContext;
import io.netty.util.AttributeKey;
import java.util.Objects;

/** Who made a request: the name beside their token, and what they may do. */
public record Caller(String name, Role role) {
    /** Someone who showed no valid token. */
    static final Caller UNKNOWN = new Caller("-", Role.NONE);

    private static final AttributeKey<Caller> KEY = AttributeKey.valueOf(Caller.class, "caller");

    /** A reader may ask anything; an admin may also erase. */
    public enum Role {
        NONE,
        READER,
        ADMIN
    }

    /** The caller that the gate admitted. */
    public static Caller of(ServiceRequestContext context) {
        return Objects.requireNonNullElse(context.attr(KEY), UNKNOWN);
    }

    public boolean isAdmin() {
        return role == Role.ADMIN;
    }

    void attachTo(ServiceRequestContext context) {
        context.setAttr(KEY, this);
    }
}
