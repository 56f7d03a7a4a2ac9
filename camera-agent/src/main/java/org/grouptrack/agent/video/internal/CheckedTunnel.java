package org.grouptrack.agent.video.internal;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A port on loopback whose connections are carried on to one server over checked TLS. FFmpeg speaks plainly to this
 * port, and what it sends goes on only after the check. That is Java's, so that it does not depend on how FFmpeg was built.
 */
final class CheckedTunnel implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(CheckedTunnel.class);
    private static final int HANDSHAKE_MILLIS = 10_000;

    /** HLS needs one for its playlist and two for its segments. */
    private static final int MOST_CONNECTIONS = 8;

    private final String host;
    private final int port;
    private final CertificateCheck check;
    private final ServerSocket listener;
    private final Set<Socket> open = ConcurrentHashMap.newKeySet();
    private volatile String failure = "";

    CheckedTunnel(String host, int port, CertificateCheck check) throws IOException {
        this.host = host;
        this.port = port;
        this.check = check;
        listener = new ServerSocket(0, MOST_CONNECTIONS, InetAddress.getLoopbackAddress());
        start(this::accept);
    }

    /** The host and port to connect to, as in an address. */
    String authority() {
        String address = listener.getInetAddress().getHostAddress();
        return (address.contains(":") ? "[" + address + "]" : address) + ":" + listener.getLocalPort();
    }

    /** Why the server could not be reached or trusted, which FFmpeg sees only as a closed connection. */
    Optional<String> failure() {
        return Optional.of(failure).filter(text -> !text.isEmpty());
    }

    private void accept() {
        try {
            while (true) {
                Socket near = listener.accept();
                if (open.size() >= 2 * MOST_CONNECTIONS) {
                    shut(near);
                } else {
                    Socket far = new Socket();
                    open.addAll(List.of(near, far));
                    start(() -> carry(near, far));
                }
            }
        } catch (IOException closed) {
            open.forEach(CheckedTunnel::shut);
        }
    }

    private void carry(Socket near, Socket far) {
        try {
            far.connect(new InetSocketAddress(host, port), HANDSHAKE_MILLIS);
            far.setSoTimeout(HANDSHAKE_MILLIS);
            Socket secured = check.secure(far);
            far.setSoTimeout(0);
            start(() -> {
                copy(near, secured);
                shut(far);
            });
            copy(secured, near);
        } catch (IOException | IllegalArgumentException e) {
            failure = e instanceof UnknownHostException ? "no such host" : String.valueOf(e.getMessage());
        } finally {
            for (Socket socket : List.of(near, far)) {
                shut(socket);
                open.remove(socket);
            }
        }
    }

    private static void copy(Socket from, Socket to) {
        try {
            from.getInputStream().transferTo(to.getOutputStream());
        } catch (IOException e) {
            LOG.debug("a camera's connection has ended", e);
        }
    }

    private static void start(Runnable work) {
        Thread thread = new Thread(work, "camera-tls");
        thread.setDaemon(true);
        thread.start();
    }

    private static void shut(Closeable socket) {
        try {
            socket.close();
        } catch (IOException e) {
            LOG.debug("a camera's connection cannot be closed", e);
        }
    }

    /** The thread that accepts then closes the connections. */
    @Override
    public void close() {
        shut(listener);
    }
}
